/** From bytes to rows of cells: compression, encoding, separator and header. Internal: may change in any release. */
@NullMarked
package io.tva.io.table;

import org.jspecify.annotations.NullMarked;
