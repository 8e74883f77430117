/**
 * File access behind a small interface, so that tests can fail or drop any operation.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.disk;

import org.jspecify.annotations.NullMarked;
