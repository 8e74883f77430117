/**
 * The timeline, which ties versions to times.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.time;

import org.jspecify.annotations.NullMarked;
