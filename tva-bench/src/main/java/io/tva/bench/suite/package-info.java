/**
 * The suites that tva-bench runs.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.suite;

import org.jspecify.annotations.NullMarked;
