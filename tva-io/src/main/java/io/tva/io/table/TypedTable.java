package io.tva.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table whose cells are Java values, and which can be read any number of times. A cell is null, or a String, Boolean,
 * Number, UUID, byte[], Instant, OffsetDateTime, LocalDateTime, LocalDate or LocalTime, or a List or Map of those. Local
 * times are read in the import's zone. Bad input is a {@link io.tva.io.report.Refusal} that names the file and the row.
 */
public interface TypedTable extends Closeable {
    /** How far the import trusts the types of the cells. A declared type, as from {@code --type}, always wins. */
    enum Typing {
        /** Each column has one type, and its values are stored as they are. */
        SCHEMA,
        /** A column's type is inferred as for CSV, but a column of strings is text or times, never numbers. */
        CELLS,
        /** A column's type is inferred as for CSV, since people type numbers and dates as text. */
        LOOSE
    }

    /** One reading of the rows below the header. It is used by one thread, which may not be the one that opened it. */
    interface Cursor extends Closeable {
        /**
         * The next row's cells, or null after the last row. The caller keeps the list, so it must be a new one. Cells that
         * are missing at its end are empty.
         */
        @Nullable
        List<@Nullable Object> next() throws IOException;

        /** The number, from 1, by which the user finds the row that {@link #next} last returned. */
        long line();
    }

    /** The names of the columns, in the order of the cells. */
    List<String> names();

    Typing typing();

    /** The format for the summary, such as "Parquet" or "xlsx, sheet 'Calls'". */
    String describe();

    /** Starts a reading; {@code activity} is for the progress bar, as in {@link Input#open}. */
    Cursor rows(String activity) throws IOException;

    @Override
    default void close() throws IOException {}
}
