/**
 * Growable arrays and byte chunks that one thread writes while others read without a lock.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.array;

import org.jspecify.annotations.NullMarked;
