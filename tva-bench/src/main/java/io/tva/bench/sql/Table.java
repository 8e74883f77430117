package io.tva.bench.sql;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.bench.data.Version;
import io.tva.engine.read.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of one label: a row for each version, with {@code vid}, or {@code src}, {@code dst} and {@code eid}, then the properties. */
final class Table {
    private static final int BATCH = 5000;

    final String name;
    final boolean ofEdges;
    private final History history;
    private final Lives lives;
    private final IntList elements = new IntArrayList();
    private final Map<String, String> types = new TreeMap<>();
    private boolean updated;

    private Table(History history, String label, boolean ofEdges) {
        this.history = history;
        this.ofEdges = ofEdges;
        name = nameOf(label);
        lives = ofEdges ? history.edges() : history.vertices();
    }

    static String nameOf(String label) {
        return "t_" + label.toLowerCase(Locale.ROOT);
    }

    /** Edges come in the order of their sources, so that a vertex's edges lie together on disk. */
    static Collection<Table> of(History history) {
        Map<String, Table> tables = new TreeMap<>();
        for (int vertex = 0; vertex < history.vertices().size(); vertex++) {
            tables.computeIfAbsent(history.vertices().label(vertex), label -> new Table(history, label, false))
                    .add(vertex);
        }
        for (int edge : Csr.ofEdges(history, Direction.OUT).entries()) {
            tables.computeIfAbsent(history.edges().label(edge), label -> new Table(history, label, true))
                    .add(edge);
        }
        return tables.values();
    }

    /** Whether any of its elements has several versions. */
    boolean isUpdated() {
        return updated;
    }

    String columnDefinitions() {
        return columns().stream()
                .map(column -> column + " " + types.getOrDefault(column, "INT NOT NULL"))
                .collect(Collectors.joining(", "));
    }

    /** Inserts every version. The period's expression takes the start and the end. */
    void insert(Connection connection, String periodColumns, String period) throws SQLException {
        List<String> columns = columns();
        String sql = "INSERT INTO " + name + " (" + String.join(", ", columns) + ", " + periodColumns + ") VALUES ("
                + "?, ".repeat(columns.size()) + period + ")";
        try (PreparedStatement insert = connection.prepareStatement(sql)) {
            int rows = 0;
            for (int element : elements) {
                for (Version version : lives.versions(element)) {
                    bind(insert, element, version);
                    insert.addBatch();
                    if (++rows % BATCH == 0) {
                        insert.executeBatch();
                    }
                }
            }
            insert.executeBatch();
        }
    }

    private void bind(PreparedStatement insert, int element, Version version) throws SQLException {
        int column = 1;
        if (ofEdges) {
            insert.setInt(column++, history.endpoint(element, Direction.OUT));
            insert.setInt(column++, history.endpoint(element, Direction.IN));
        }
        insert.setInt(column++, element);
        for (String key : types.keySet()) {
            insert.setObject(column++, version.values().get(key));
        }
        insert.setInt(column++, version.start());
        insert.setInt(column, version.end());
    }

    private List<String> columns() {
        return Stream.concat(ofEdges ? Stream.of("src", "dst", "eid") : Stream.of("vid"), types.keySet().stream())
                .toList();
    }

    private void add(int element) {
        elements.add(element);
        updated |= lives.versions(element).size() > 1;
        lives.last(element)
                .values()
                .forEach((key, value) -> types.putIfAbsent(
                        key, value instanceof Integer ? "INT" : value instanceof Long ? "BIGINT" : "VARCHAR(2000)"));
    }
}
