/** Reads files that hold a whole graph. Internal: may change in any release. */
@NullMarked
package io.tva.io.graphfile;

import org.jspecify.annotations.NullMarked;
