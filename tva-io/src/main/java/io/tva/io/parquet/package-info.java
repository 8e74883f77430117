/** Reads and writes Parquet, on parquet-java's column layer and without Hadoop. Internal: may change in any release. */
@NullMarked
package io.tva.io.parquet;

import org.jspecify.annotations.NullMarked;
