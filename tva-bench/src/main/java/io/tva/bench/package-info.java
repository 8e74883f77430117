/**
 * The tva-bench command.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench;

import org.jspecify.annotations.NullMarked;
