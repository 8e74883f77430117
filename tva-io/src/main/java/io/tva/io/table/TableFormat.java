package io.tva.io.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A kind of file that holds a table, other than separated text. */
public interface TableFormat {
    /**
     * What the import knows before it opens a file.
     *
     * @param isHeader whether these names include the columns that the table needs, for finding a header below a title
     * @param listedNames the names from {@code --columns}, for a table that has no header
     * @param sheet the sheet of a workbook that the user named
     */
    record Request(
            Predicate<List<String>> isHeader,
            @Nullable List<String> listedNames,
            int skipLines,
            @Nullable String sheet,
            @Nullable Charset encoding,
            Path tempDir,
            Consumer<String> warnings) {}

    /**
     * Opens the input, or returns null if its name and content show that it is not in this format.
     *
     * @param head its first bytes, up to 512, after gunzipping
     */
    @Nullable
    TypedTable open(Input input, byte[] head, Request request) throws IOException;
}
