/**
 * Questions about a stretch of history: what was created in it, what changed, and how to undo that.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.history;

import org.jspecify.annotations.NullMarked;
