/**
 * The entry point to the engine: a store, its options and its figures.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine;

import org.jspecify.annotations.NullMarked;
