/**
 * The Vector API kernels, their scalar twins, and the version search built on them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.simd;

import org.jspecify.annotations.NullMarked;
