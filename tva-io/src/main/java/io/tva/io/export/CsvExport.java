package io.tva.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.tva.engine.read.ElementKind;
import io.tva.io.importer.ImportOptions;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.RowReader;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.Formulas;
import io.tva.io.value.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the vertices or the edges as a table in Gremlin CSV. */
final class CsvExport {
    private static final String TEXT = "String";
    private static final String TIME = "Date";
    private static final List<String> WHOLE_NUMBERS = List.of("Byte", "Short", "Int", "Long");
    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class, TEXT,
            Boolean.class, "Bool",
            Byte.class, "Byte",
            Short.class, "Short",
            Integer.class, "Int",
            Long.class, "Long",
            Float.class, "Float",
            Double.class, "Double",
            BigDecimal.class, "Decimal",
            UUID.class, "Uuid");

    private final FlatGraph graph;
    private final ElementKind kind;
    private final Losses losses;
    private final boolean guardsFormulas;
    private final Map<String, String> columnTypes = new LinkedHashMap<>();

    /** @param guardsFormulas whether text that a spreadsheet would run gets an apostrophe in front */
    CsvExport(FlatGraph graph, ElementKind kind, Losses losses, boolean guardsFormulas) {
        this.guardsFormulas = guardsFormulas;
        this.graph = graph;
        this.kind = kind;
        this.losses = losses;
    }

    void write(OutputStream out) throws IOException {
        graph.examine(
                kind,
                item -> item.properties()
                        .forEach((key, value) -> columnTypes.merge(key, typeOf(value), CsvExport::commonType)));
        boolean mixedIds = graph.idTypes(kind).size() > 1;
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new QuoteStrategy() {
                    @Override
                    public boolean quoteValue(int line, int column, String cell) {
                        return RowReader.needsQuotes(cell);
                    }
                })
                .build(new OutputStreamWriter(out, UTF_8));
        csv.writeRecord(header());
        graph.forEach(kind, losses, item -> {
            if (mixedIds) {
                losses.add("ids of several types are all written as text", kind, item.id(), null);
            }
            csv.writeRecord(row(item));
        });
        csv.flush();
    }

    private static String typeOf(Object value) {
        if (value instanceof BigDecimal && DecimalMark.POINT.normalise(value.toString()) == null) {
            return TEXT;
        }
        return FlatValues.instant(value) == null ? TYPES.getOrDefault(value.getClass(), TEXT) : TIME;
    }

    private static String commonType(String a, String b) {
        if (WHOLE_NUMBERS.contains(a) && WHOLE_NUMBERS.contains(b)) {
            return WHOLE_NUMBERS.indexOf(a) > WHOLE_NUMBERS.indexOf(b) ? a : b;
        }
        return a.equals(b) ? a : TEXT;
    }

    private List<String> header() throws IOException {
        List<String> header = new ArrayList<>(List.of("~id" + idType(kind)));
        if (kind == ElementKind.EDGE) {
            String type = idType(ElementKind.VERTEX);
            header.addAll(List.of("~from" + type, "~to" + type));
        }
        header.add("~label");
        columnTypes.forEach((key, type) -> header.add(guarded(escapeKey(checkUnicode(key))) + ":" + type
                + (ImportOptions.isNameOfRole(key) ? "(single)" : "")));
        return header;
    }

    /**
     * Gremlin CSV has no type for ids, so the header declares one only if an import would otherwise infer the wrong
     * type.
     */
    private String idType(ElementKind of) throws IOException {
        Set<Class<?>> types = graph.idTypes(of);
        if (types.equals(Set.of(UUID.class))) {
            return ":Uuid";
        }
        if (!types.contains(String.class)) {
            return "";
        }
        long[] numeric = {0};
        graph.examine(of, item -> numeric[0] += Numbers.mayBeNumber(item.id().toString()) ? 1 : 0);
        return numeric[0] > 0 ? ":" + TEXT : "";
    }

    private List<String> row(FlatGraph.Item item) {
        List<String> row = new ArrayList<>(List.of(name(item.id(), item)));
        if (kind == ElementKind.EDGE) {
            row.addAll(List.of(name(requireNonNull(item.from()), item), name(requireNonNull(item.to()), item)));
        }
        row.add(name(kind == ElementKind.VERTEX ? item.label().replace(";", "\\;") : item.label(), item));
        for (String name : List.of(item.id().toString(), item.label())) {
            if (name.isBlank() || !Normalizer.isNormalized(name, Normalizer.Form.NFC)) {
                losses.add(
                        "ids and labels that are blank or not in Unicode's NFC do not read back the same",
                        kind,
                        item.id(),
                        null);
            }
        }
        columnTypes.forEach((key, type) -> {
            Object value = item.properties().get(key);
            row.add(value == null ? "" : cell(value, type, item.id(), key));
        });
        return row;
    }

    private String name(Object name, FlatGraph.Item item) {
        return name instanceof String text ? guardedCell(checkUnicode(text), item.id(), null) : name.toString();
    }

    /** A key as it stands before its type in a header, where an import reads a backslash before a colon as an escape. */
    static String escapeKey(String key) {
        return key.replace("\\:", "\\\\:") + (key.endsWith("\\") ? " " : "");
    }

    static String checkUnicode(String name) {
        if (!FlatValues.isUnicode(name)) {
            throw new Refusal("The id, label or key " + Words.quote(name)
                    + " has half a surrogate pair, which UTF-8 forbids; export as GraphSON, or the history as .jsonl");
        }
        return name;
    }

    private String guarded(String text) {
        return guardsFormulas ? Formulas.escape(text) : text;
    }

    private String guardedCell(String text, Object id, @Nullable String key) {
        String cell = guarded(text);
        if (!cell.equals(text)) {
            losses.advise(
                    "text that a spreadsheet would run as a formula has an apostrophe in front, which only TVA takes off"
                            + " again; --no-apostrophes writes it as it is",
                    kind,
                    id,
                    key);
        }
        return cell;
    }

    private String cell(Object value, String type, Object id, String key) {
        if (!key.equals(Normalizer.normalize(key.strip(), Normalizer.Form.NFC))) {
            losses.add("keys that are padded or not in Unicode's NFC do not read back the same", kind, id, key);
        }
        if (type.equals(TIME)) {
            if (!(value instanceof OffsetDateTime time && time.getOffset().equals(ZoneOffset.UTC))) {
                losses.add("times are written in UTC, without their own type or offset", kind, id, key);
            }
            return String.valueOf(FlatValues.instant(value));
        }
        if (!type.equals(TEXT)) {
            if (!type.equals(typeOf(value))) {
                losses.add("whole numbers of several widths under one key are written as the widest", kind, id, key);
            }
            return value.toString();
        }
        String text = value instanceof String own ? own : losses.asText(value, kind, id, key);
        if (text.isEmpty()) {
            losses.add("empty text is an empty cell, which reads back as no value", kind, id, key);
        } else if (!FlatValues.isUnicode(text)) {
            losses.add("half a surrogate pair is written as ?", kind, id, key);
        }
        return guardedCell(text, id, key);
    }
}
