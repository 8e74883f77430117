/**
 * Views, which say what part of history is read: the present, one past moment, or a window of time.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.view;

import org.jspecify.annotations.NullMarked;
