/** Runs the Gremlin Console. Internal: may change in any release. */
@NullMarked
package io.tva.cli.console;

import org.jspecify.annotations.NullMarked;
