/** Writes snapshots in other programs' formats. Internal: may change in any release. */
@NullMarked
package io.tva.cli.export;

import org.jspecify.annotations.NullMarked;
