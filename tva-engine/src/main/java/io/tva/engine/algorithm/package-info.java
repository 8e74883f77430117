/**
 * Graph algorithms over the read interface. They take no lock, and stop when their thread is interrupted.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.algorithm;

import org.jspecify.annotations.NullMarked;
