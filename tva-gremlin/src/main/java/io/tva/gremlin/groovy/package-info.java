/**
 * Puts the shorthands on TinkerPop's own classes, for Groovy, and periods on what the Console prints.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.groovy;

import org.jspecify.annotations.NullMarked;
