/**
 * Access paths: how a scan or a hop finds the handles that match its ids, labels and filters.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.access;

import org.jspecify.annotations.NullMarked;
