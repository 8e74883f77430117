/** Writes snapshots in other programs' formats. Internal: may change in any release. */
@NullMarked
package io.tva.io.export;

import org.jspecify.annotations.NullMarked;
