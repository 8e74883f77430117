/** From tables of vertices and edges to events. Internal: may change in any release. */
@NullMarked
package io.tva.io.importer;

import org.jspecify.annotations.NullMarked;
