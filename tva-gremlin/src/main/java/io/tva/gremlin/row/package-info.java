/**
 * Batches of traversers in columns, which the operators of a plan hand to each other.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.row;

import org.jspecify.annotations.NullMarked;
