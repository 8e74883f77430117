/**
 * Graph histories, and their seeded generators.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.data;

import org.jspecify.annotations.NullMarked;
