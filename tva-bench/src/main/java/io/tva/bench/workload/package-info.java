/**
 * The data and questions of each benchmark.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.workload;

import org.jspecify.annotations.NullMarked;
