/**
 * Versioned adjacency: sparse arrays for cold vertices, hopscotch tables for hot ones.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.topology;

import org.jspecify.annotations.NullMarked;
