/**
 * Chains of scans, hops and filters that run on handles, with no traverser or element between them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.fusion;

import org.jspecify.annotations.NullMarked;
