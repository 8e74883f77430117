/**
 * What can be run.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.suite;

import org.jspecify.annotations.NullMarked;
