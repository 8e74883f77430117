/**
 * Long computations: sharing them between cores, and stopping them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.work;

import org.jspecify.annotations.NullMarked;
