/**
 * Times as users write them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.time;

import org.jspecify.annotations.NullMarked;
