/** The temporal shorthands for Java. Each expands to stock Gremlin, so it works embedded and remote. Public API. */
@NullMarked
package io.tva.gremlin.dsl;

import org.jspecify.annotations.NullMarked;
