/**
 * TinkerPop's {@code GraphComputer}: vertex programs and MapReduce jobs, on arrays that are made from one moment.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.computer;

import org.jspecify.annotations.NullMarked;
