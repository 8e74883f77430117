package io.tva.io.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One reading of a table's rows. */
public interface RowSource extends Closeable {
    /** The next row, or null after the last. */
    @Nullable
    Row next() throws IOException;
}
