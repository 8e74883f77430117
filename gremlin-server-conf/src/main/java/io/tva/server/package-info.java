/** The classes that a Gremlin Server configuration names. Public API. */
@NullMarked
package io.tva.server;

import org.jspecify.annotations.NullMarked;
