/**
 * TinkerPop's vertices, edges and properties. Each is a handle together with the view that it reads through.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.element;

import org.jspecify.annotations.NullMarked;
