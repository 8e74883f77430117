/** The failures that a caller may want to tell apart. Public API. */
@NullMarked
package io.tva.engine.error;

import org.jspecify.annotations.NullMarked;
