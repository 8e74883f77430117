/**
 * The storage that keeps all versions in RAM.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.memory;

import org.jspecify.annotations.NullMarked;
