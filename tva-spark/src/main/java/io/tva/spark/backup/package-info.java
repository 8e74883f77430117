/**
 * Reads a backup in splits, with no store open and nothing of Spark's. The rows of most elements come straight from the
 * checkpoint's blocks. An element that the log or a correction touches is <em>amended</em>, and is put together on its own.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.spark.backup;

import org.jspecify.annotations.NullMarked;
