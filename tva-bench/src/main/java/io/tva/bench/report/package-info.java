/**
 * Tables, targets and the chart.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.report;

import org.jspecify.annotations.NullMarked;
