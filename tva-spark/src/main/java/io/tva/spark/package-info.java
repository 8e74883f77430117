/**
 * The Spark data source {@code tva}, which reads a backup as tables.
 *
 * <p>Internal: may change in any release. The options and columns in docs/spark.md are what programs rely on.
 */
@NullMarked
package io.tva.spark;

import org.jspecify.annotations.NullMarked;
