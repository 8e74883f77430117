/**
 * What a store keeps beside its versions, namely index definitions and tags, and the log entries that take no version.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.catalog;

import org.jspecify.annotations.NullMarked;
