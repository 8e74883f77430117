/**
 * The write-ahead log: group commit, recovery, and atomic batches.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.log;

import org.jspecify.annotations.NullMarked;
