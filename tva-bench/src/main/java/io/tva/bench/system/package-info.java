/**
 * TVA and its rivals, each loaded with the same history.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.system;

import org.jspecify.annotations.NullMarked;
