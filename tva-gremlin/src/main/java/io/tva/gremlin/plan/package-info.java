/**
 * The planner, which turns the steps of a traversal into a plan for the executor.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.plan;

import org.jspecify.annotations.NullMarked;
