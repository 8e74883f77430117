/**
 * A history in compressed blocks of columns, each of which can be read on its own: the checkpoint of format 2.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.columnar;

import org.jspecify.annotations.NullMarked;
