/** Temporary files and threads for long work. Internal: may change in any release. */
@NullMarked
package io.tva.io.scratch;

import org.jspecify.annotations.NullMarked;
