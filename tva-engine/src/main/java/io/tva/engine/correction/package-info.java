/**
 * Corrections: what later commits say about earlier times, and the history that results.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.correction;

import org.jspecify.annotations.NullMarked;
