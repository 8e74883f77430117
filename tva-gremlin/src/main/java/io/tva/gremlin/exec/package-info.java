/**
 * The executor: the operations of a plan, and the operators that run them on batches of rows.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.exec;

import org.jspecify.annotations.NullMarked;
