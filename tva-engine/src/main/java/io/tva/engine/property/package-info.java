/**
 * Versioned properties: current columns, temporal buffers and the temporal table.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.property;

import org.jspecify.annotations.NullMarked;
