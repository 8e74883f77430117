/**
 * A question, in the form that each kind of system takes.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.query;

import org.jspecify.annotations.NullMarked;
