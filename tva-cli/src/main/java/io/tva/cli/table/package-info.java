/** From bytes to rows of cells: compression, encoding, separator and header. Internal: may change in any release. */
@NullMarked
package io.tva.cli.table;

import org.jspecify.annotations.NullMarked;
