/**
 * The step {@code overTime}, which gives the answers of any traversal as a time series.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.gremlin.series;

import org.jspecify.annotations.NullMarked;
