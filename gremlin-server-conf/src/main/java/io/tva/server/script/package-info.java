/** Parses and evaluates gremlin-lang. Internal: may change in any release. */
@NullMarked
package io.tva.server.script;

import org.jspecify.annotations.NullMarked;
