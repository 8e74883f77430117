/**
 * The storage that keeps everything in RocksDB. {@code Keys} describes the layout, and {@code Settings} bounds the RAM.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.full;

import org.jspecify.annotations.NullMarked;
