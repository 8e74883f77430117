/**
 * The one read interface: a snapshot with primitive cursors, whatever storage lies behind it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.read;

import org.jspecify.annotations.NullMarked;
