package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.io.importer.ImportOptions;
import io.tva.io.parquet.FieldType;
import io.tva.io.parquet.ParquetWriter;
import io.tva.io.parquet.ParquetWriter.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the vertices or the edges as a Parquet table, with a row for each element, or for each version of one. */
final class ParquetExport {
    private final FlatGraph graph;
    private final ElementKind kind;
    private final Losses losses;
    private final Map<String, KeyType> keys = new LinkedHashMap<>();
    private final Set<Class<?>> idTypes;
    private final Set<Class<?>> vertexIdTypes;

    ParquetExport(FlatGraph graph, ElementKind kind, Losses losses) {
        this.graph = graph.withLists();
        this.kind = kind;
        this.losses = losses;
        this.idTypes = graph.idTypes(kind);
        this.vertexIdTypes = kind == ElementKind.VERTEX ? idTypes : graph.idTypes(ElementKind.VERTEX);
    }

    void write(OutputStream out) throws IOException {
        Map<String, String> byLowerCase = new HashMap<>();
        graph.examine(
                kind,
                item -> item.properties().forEach((key, value) -> {
                    if (!keys.containsKey(key) && byLowerCase.put(key.toLowerCase(Locale.ROOT), key) != null) {
                        losses.advise(
                                "DuckDB renames, and Spark by default refuses, columns whose names differ only in case",
                                kind,
                                item.id(),
                                key);
                    }
                    keys.computeIfAbsent(key, unused -> new KeyType()).add(value);
                }));
        ParquetWriter parquet = new ParquetWriter(out, fields());
        graph.forEach(kind, losses, item -> parquet.write(row(item)));
        parquet.finish();
    }

    private List<Field> fields() {
        List<Field> fields = new ArrayList<>(List.of(idField("~id", idTypes)));
        if (kind == ElementKind.EDGE) {
            fields.addAll(List.of(idField("~from", vertexIdTypes), idField("~to", vertexIdTypes)));
        }
        fields.add(new Field("~label", FieldType.TEXT, 0, false, null));
        if (graph.isHistory()) {
            fields.add(new Field("~start", FieldType.INSTANT, 0, false, null));
            fields.add(new Field("~end", FieldType.INSTANT, 0, false, null));
        }
        keys.forEach((key, type) -> fields.add(
                new Field(CsvExport.checkUnicode(key), type.type(), type.scale(), type.isList(), header(key, type))));
        return fields;
    }

    private static Field idField(String name, Set<Class<?>> types) {
        if (areLongs(types)) {
            return new Field(name, FieldType.LONG, 0, false, null);
        }
        return new Field(
                name, FieldType.TEXT, 0, false, name + (types.equals(Set.of(UUID.class)) ? ":Uuid" : ":String"));
    }

    private static boolean areLongs(Set<Class<?>> types) {
        return Set.<Class<?>>of(Long.class).containsAll(types);
    }

    /** What keeps an import from taking a key such as {@code time} for a role, or its UUIDs for text. */
    private static @Nullable String header(String key, KeyType type) {
        String declared = type.isUuid()
                ? "Uuid"
                : switch (type.type()) {
                    case INSTANT, LOCAL_DATE_TIME, DATE -> "Date";
                    case BYTES -> null;
                    default -> type.type().name();
                };
        boolean isMisread = type.isUuid() || ImportOptions.isNameOfRole(key) || key.contains(":");
        return declared != null && !type.isList() && isMisread
                ? CsvExport.escapeKey(key) + ":" + declared + "(single)"
                : null;
    }

    private List<@Nullable Object> row(FlatGraph.Item item) {
        if (idTypes.size() > 1) {
            losses.add("ids of several types are all written as text", kind, item.id(), null);
        }
        List<@Nullable Object> row = new ArrayList<>();
        row.add(id(item.id(), idTypes));
        if (kind == ElementKind.EDGE) {
            row.add(id(requireNonNull(item.from()), vertexIdTypes));
            row.add(id(requireNonNull(item.to()), vertexIdTypes));
        }
        row.add(CsvExport.checkUnicode(item.label()));
        if (graph.isHistory()) {
            row.add(Micros.toDateTime(item.start()).toInstant());
            row.add(
                    item.end() == FlatGraph.OPEN
                            ? null
                            : Micros.toDateTime(item.end()).toInstant());
        }
        keys.forEach((key, type) -> {
            Object value = item.properties().get(key);
            row.add(value == null ? null : type.cell(value, kind, item.id(), key, losses));
        });
        return row;
    }

    private static Object id(Object id, Set<Class<?>> types) {
        return areLongs(types) ? id : CsvExport.checkUnicode(id.toString());
    }
}
