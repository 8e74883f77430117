/**
 * A store's directory, and what looks after it: checkpoints, purge, backup, salvage and checking.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.persist;

import org.jspecify.annotations.NullMarked;
