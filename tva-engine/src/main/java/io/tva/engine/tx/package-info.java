/**
 * Transactions under snapshot isolation, and the one path by which they commit.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.tx;

import org.jspecify.annotations.NullMarked;
