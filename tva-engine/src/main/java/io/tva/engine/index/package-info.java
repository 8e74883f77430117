/**
 * Temporal property indexes. They are built from the read interface, so every storage mode has them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.index;

import org.jspecify.annotations.NullMarked;
