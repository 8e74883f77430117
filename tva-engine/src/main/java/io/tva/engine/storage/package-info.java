/**
 * What a storage mode offers to the write path, and the constants that tune it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.storage;

import org.jspecify.annotations.NullMarked;
