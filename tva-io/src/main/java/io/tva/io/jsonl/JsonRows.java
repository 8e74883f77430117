package io.tva.io.jsonl;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TextFile;
import io.tva.io.table.TypedTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.jspecify.annotations.Nullable;

/** A table whose rows are JSON objects. Its columns are all the fields that any row has, in order of first appearance. */
final class JsonRows implements TypedTable {
    private static final int MOST_COLUMNS = 20_000;

    private final TextFile text;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    JsonRows(TextFile text) throws IOException {
        this.text = text;
        try (Rows rows = new Rows("Opening")) {
            for (Map<String, @Nullable Object> row; (row = rows.nextObject()) != null; ) {
                row.keySet().forEach(name -> columns.putIfAbsent(name, columns.size()));
                if (columns.size() > MOST_COLUMNS) {
                    throw Refusal.at(
                            text.input().name(),
                            rows.line(),
                            "the rows have more different fields than the limit of " + Words.number(MOST_COLUMNS),
                            null);
                }
            }
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    @Override
    public Typing typing() {
        return Typing.CELLS;
    }

    @Override
    public String describe() {
        return "JSON rows, " + text.charset();
    }

    @Override
    public Cursor rows(String activity) throws IOException {
        return new Rows(activity);
    }

    private final class Rows implements Cursor {
        private final JsonFile file = JsonFile.plain(text);
        private final JsonParser parser;

        Rows(String activity) {
            parser = file.guarded(() -> file.open(activity));
        }

        @Nullable
        Map<String, @Nullable Object> nextObject() {
            return file.<Optional<Map<String, @Nullable Object>>>guarded(() -> {
                        // A list at the top holds rows. Its end is not the file's, since files may have been joined.
                        while (!parser.isClosed()) {
                            boolean atTop = parser.getParsingContext().inRoot();
                            if (file.nextValue() && !(atTop && parser.isExpectedStartArrayToken())) {
                                return Optional.of(PlainJson.withNulls(parser, "a row"));
                            }
                        }
                        return Optional.empty();
                    })
                    .orElse(null);
        }

        @Override
        public @Nullable List<@Nullable Object> next() {
            Map<String, @Nullable Object> row = nextObject();
            if (row == null) {
                return null;
            }
            List<@Nullable Object> cells = new ArrayList<>(Collections.nCopies(columns.size(), null));
            row.forEach((name, value) -> {
                Integer column = columns.get(name);
                if (column == null) {
                    throw new Refusal(file.name() + " changed while it was read");
                }
                cells.set(column, value);
            });
            return cells;
        }

        @Override
        public long line() {
            return file.line();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
