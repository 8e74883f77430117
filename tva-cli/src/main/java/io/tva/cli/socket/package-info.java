/** Runs a command inside the server that has its store open, through a Unix socket in the store's folder. Internal: may change in any release. */
@NullMarked
package io.tva.cli.socket;

import org.jspecify.annotations.NullMarked;
