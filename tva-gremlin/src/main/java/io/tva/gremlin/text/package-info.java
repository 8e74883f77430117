/**
 * Wording that error messages share.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.text;

import org.jspecify.annotations.NullMarked;
