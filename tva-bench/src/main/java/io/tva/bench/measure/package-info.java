/**
 * Measures time and memory.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.measure;

import org.jspecify.annotations.NullMarked;
