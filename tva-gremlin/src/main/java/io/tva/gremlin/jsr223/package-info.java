/** The plugin for the Gremlin Console and Gremlin Server. Public API. */
@NullMarked
package io.tva.gremlin.jsr223;

import org.jspecify.annotations.NullMarked;
