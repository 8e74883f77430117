/**
 * Elements, and the views through which they read the engine: the present, a past moment, or a window.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.view;

import org.jspecify.annotations.NullMarked;
