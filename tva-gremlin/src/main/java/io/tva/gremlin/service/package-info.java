/**
 * The services behind {@code call('tva.*')}.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.service;

import org.jspecify.annotations.NullMarked;
