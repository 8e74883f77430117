/**
 * The traversal steps that read the engine directly.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.step;

import org.jspecify.annotations.NullMarked;
