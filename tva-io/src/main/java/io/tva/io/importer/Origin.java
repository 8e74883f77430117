package io.tva.io.importer;

import static java.util.Objects.requireNonNull;

import io.tva.io.table.Input;
import io.tva.io.table.Layout;
import io.tva.io.table.RowSource;
import io.tva.io.table.Separator;
import io.tva.io.table.TextFile;
import io.tva.io.table.TypedRows;
import io.tva.io.table.TypedTable;
import io.tva.io.value.DecimalMark;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's rows come from: either separated text or a format with typed cells.
 *
 * @param statedRows how many rows the file says that it has, or -1
 */
record Origin(
        Input input, @Nullable TextFile text, @Nullable TypedTable typed, Layout layout, long statedRows) {
    static Origin of(TextFile text, Layout layout) {
        return new Origin(text.input(), text, null, layout, -1);
    }

    static Origin of(Input input, TypedTable typed) {
        return new Origin(input, null, typed, new Layout(Separator.COMMA, 0, true, typed.names()), -1);
    }

    RowSource rows(String activity, ImportOptions options) throws IOException {
        return typed == null
                ? requireNonNull(text).rows(layout, activity)
                : new TypedRows(typed, activity, options.decimal == DecimalMark.COMMA);
    }

    /** Whether its cells have types, and are trusted this far. */
    boolean has(TypedTable.Typing typing) {
        return typed != null && typed.typing() == typing;
    }

    /** The format, for the summary. */
    String describe() {
        if (typed != null) {
            return typed.describe();
        }
        return requireNonNull(text).charset() + ", "
                + layout.separator().name().toLowerCase(Locale.ROOT) + "-separated"
                + (layout.skippedLines() > 0 ? ", from line " + (layout.skippedLines() + 1) : "");
    }
}
