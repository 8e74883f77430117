/** The subcommands of {@code tva}. Internal: may change in any release. */
@NullMarked
package io.tva.cli;

import org.jspecify.annotations.NullMarked;
