package io.tva.cli.query;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import io.tva.io.value.Formulas;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Results as a table. It keeps all the rows until the end, since any of them may add a column. */
final class CsvTable {
    private final Set<String> columns = new LinkedHashSet<>();
    private final List<Map<String, String>> rows = new ArrayList<>();

    void add(@Nullable Object result) {
        Object plain = Plain.of(result);
        Map<String, String> row = new LinkedHashMap<>();
        if (plain instanceof Map<?, ?> map) {
            boolean isElement = result instanceof Vertex || result instanceof Edge;
            map.forEach((key, value) -> {
                if (isElement && value instanceof Map<?, ?> properties) {
                    properties.forEach((name, property) -> row.put(String.valueOf(name), cell(property)));
                } else {
                    row.put((isElement ? "~" : "") + key, cell(value));
                }
            });
        } else if (plain instanceof List<?> list) {
            list.forEach(item -> row.put(Integer.toString(row.size() + 1), cell(item)));
        } else {
            row.put("value", cell(plain));
        }
        columns.addAll(row.keySet());
        rows.add(row);
    }

    private static String cell(@Nullable Object plain) {
        // valueMap() wraps each value in a list.
        Object value = plain instanceof List<?> list && list.size() == 1 ? list.get(0) : plain;
        if (value instanceof List<?> || value instanceof Map<?, ?>) {
            return Json.of(value);
        }
        return value == null ? "" : value instanceof String text ? Formulas.escape(text) : value.toString();
    }

    void writeTo(Writer out) throws IOException {
        if (columns.isEmpty()) {
            return;
        }
        CsvWriter.CsvWriterBuilder format = CsvWriter.builder().lineDelimiter(LineDelimiter.LF);
        // A row of one empty cell is quoted, because readers would skip it as a blank line.
        CsvWriter csv = (columns.size() == 1 ? format.quoteStrategy(QuoteStrategies.EMPTY) : format).build(out);
        csv.writeRecord(columns.stream().map(Formulas::escape).toList());
        for (Map<String, String> row : rows) {
            csv.writeRecord(
                    columns.stream().map(name -> row.getOrDefault(name, "")).toList());
        }
        csv.flush();
    }
}
