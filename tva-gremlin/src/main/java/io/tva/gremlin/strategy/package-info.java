/**
 * The strategies that resolve a traversal's view and put TVA's steps into it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.strategy;

import org.jspecify.annotations.NullMarked;
