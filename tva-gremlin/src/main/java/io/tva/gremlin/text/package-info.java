/**
 * What messages and printed results share: wording, and whether a person is reading.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.text;

import org.jspecify.annotations.NullMarked;
