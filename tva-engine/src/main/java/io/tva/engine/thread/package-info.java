/**
 * The engine's background threads.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.thread;

import org.jspecify.annotations.NullMarked;
