/**
 * Ids and property values: which are allowed, their limits, and their explicit binary codec.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.value;

import org.jspecify.annotations.NullMarked;
