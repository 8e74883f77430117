/** Reads a sheet of a workbook as a table. Internal: may change in any release. */
@NullMarked
package io.tva.io.xlsx;

import org.jspecify.annotations.NullMarked;
