/** {@link io.tva.gremlin.structure.TvaGraph}, the graph itself. Public API. */
@NullMarked
package io.tva.gremlin.structure;

import org.jspecify.annotations.NullMarked;
