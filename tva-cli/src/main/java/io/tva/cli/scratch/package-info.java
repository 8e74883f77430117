/** Temporary files. Internal: may change in any release. */
@NullMarked
package io.tva.cli.scratch;

import org.jspecify.annotations.NullMarked;
