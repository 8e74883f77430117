package io.tva.bench.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;

/**
 * {@code effective(a, b)} does what SQL's {@code FOR PORTION OF} does, and {@code knownAtVersion} what {@code FOR SYSTEM_TIME AS
 * OF} does, on a MariaDB table with both kinds of period. {@code -Dtva.rounds=N} runs more seeds.
 */
class ForPortionOfTest {
    private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
    private static final int DAYS = 24;
    private static final int FOR_GOOD = 10_000;
    private static final int CHANGES = 120;
    private static final int VERTICES = 3;
    private static final int EDGES = 3;
    private static final long FIRST_SECOND = 1_600_000_000;

    private Connection sql;

    /** A row of the table. Ids from {@link #VERTICES} on are edges. The period is in days. */
    private record Row(int id, Object x, Object y, int from, int to) {
        boolean holds(int day) {
            return from <= day && day < to;
        }
    }

    @Test
    void everyDayReadsAsInMariaDbAfterEveryChange() throws IOException, SQLException {
        assumeTrue(MariaDb.isInstalled(), "MariaDB is not installed, so effective(a, b) is not compared with it");
        try (Server server = new Server();
                Connection connection = new MariaDb().start(server)) {
            sql = connection;
            for (int seed = 0; seed < Integer.getInteger("tva.rounds", 3); seed++) {
                try (TvaGraph graph = TvaGraph.open()) {
                    compare(graph, seed);
                }
            }
        }
    }

    private void compare(TvaGraph graph, int seed) throws SQLException {
        Database.execute(sql, "DROP TABLE IF EXISTS element");
        Database.execute(
                sql,
                "CREATE TABLE element (id INT, x INT, y INT, since DATE, till DATE, PERIOD FOR valid (since, till),"
                        + " UNIQUE (id, valid WITHOUT OVERLAPS)) WITH SYSTEM VERSIONING");
        SplittableRandom random = new SplittableRandom(seed);
        List<Long> versions = new ArrayList<>();
        List<String> story = new ArrayList<>();
        for (int change = 0; change < CHANGES; change++) {
            Database.execute(sql, "SET timestamp = " + (FIRST_SECOND + change));
            story.add(change(graph.traversal(), random));
            graph.tx().commit();
            versions.add(graph.store().snapshot().version());
        }
        assertThat(story).anyMatch(change -> change.startsWith("drop")).anyMatch(change -> change.startsWith("set"));
        for (int change = 0; change < CHANGES; change++) {
            List<Row> rows = rows("FOR SYSTEM_TIME AS OF TIMESTAMP FROM_UNIXTIME(" + (FIRST_SECOND + change) + ")");
            for (int day = -1; day <= 2 * DAYS; day++) {
                int today = day;
                TvaTraversalSource then =
                        graph.traversal().knownAtVersion(versions.get(change)).asOf(date(day));
                assertThat(Stream.<Element>concat(then.V().toStream(), then.E().toStream())
                                .map(element -> element.id() + ":"
                                        + element.property("x").orElse(null) + ","
                                        + element.property("y").orElse(null)))
                        .as(() -> "seed " + seed + ", day " + today + ", of "
                                + story.stream().filter(line -> !line.isEmpty()).toList())
                        .containsExactlyInAnyOrderElementsOf(rows.stream()
                                .filter(row -> row.holds(today))
                                .map(row -> row.id + ":" + row.x + "," + row.y)
                                .toList());
            }
        }
    }

    /** Makes one change in both. A traversal finds an element as of the period's start, so SQL is held to that too. */
    private String change(TvaTraversalSource g, SplittableRandom random) throws SQLException {
        int id = random.nextInt(VERTICES + EDGES);
        int from = random.nextInt(DAYS);
        int to = random.nextInt(5) == 0 ? FOR_GOOD : from + 1 + random.nextInt(DAYS / 2);
        int value = random.nextInt(3);
        List<Row> rows = rows("");
        TvaTraversalSource during = g.effective(date(from), to == FOR_GOOD ? null : date(to));
        String portion = "element FOR PORTION OF valid FROM '" + date(from) + "' TO '" + date(to) + "'";
        String what = " " + id + " in [" + from + ", " + to + ")";
        if (!covers(rows, id, from, from + 1)) {
            boolean free = rows.stream().noneMatch(row -> row.id == id && row.from < to && from < row.to);
            if (!free || (id >= VERTICES && !(covers(rows, out(id), from, to) && covers(rows, in(id), from, to)))) {
                return "";
            }
            (id < VERTICES ? during.addV() : during.V(out(id)).addE("link").to(__.V(in(id))))
                    .property(T.id, id)
                    .property("x", value)
                    .iterate();
            Database.execute(
                    sql,
                    "INSERT INTO element VALUES (" + id + ", " + value + ", NULL, '" + date(from) + "', '" + date(to)
                            + "')");
            return "add" + what + " with x=" + value;
        }
        if (random.nextInt(4) == 0) {
            (id < VERTICES ? during.V(id) : during.E(id)).drop().iterate();
            for (int other = 0; other < VERTICES + EDGES; other++) {
                if (other == id || (other >= VERTICES && (out(other) == id || in(other) == id))) {
                    Database.execute(sql, "DELETE FROM " + portion + " WHERE id = " + other);
                }
            }
            return "drop" + what;
        }
        String key = random.nextBoolean() ? "x" : "y";
        Integer written = random.nextInt(6) == 0 ? null : value;
        (id < VERTICES ? during.V(id) : during.E(id)).property(key, written).iterate();
        Database.execute(sql, "UPDATE " + portion + " SET " + key + " = " + written + " WHERE id = " + id);
        return "set" + what + " " + key + "=" + written;
    }

    private static boolean covers(List<Row> rows, int id, int from, int to) {
        return rows.stream()
                        .filter(row -> row.id == id)
                        .mapToInt(row -> Math.max(0, Math.min(to, row.to) - Math.max(from, row.from)))
                        .sum()
                == to - from;
    }

    private List<Row> rows(String when) throws SQLException {
        List<Row> rows = new ArrayList<>();
        try (Statement statement = sql.createStatement();
                ResultSet found = statement.executeQuery("SELECT id, x, y, DATEDIFF(since, '" + FIRST_DAY
                        + "'), DATEDIFF(till, '" + FIRST_DAY + "') FROM element " + when)) {
            while (found.next()) {
                rows.add(new Row(
                        found.getInt(1), found.getObject(2), found.getObject(3), found.getInt(4), found.getInt(5)));
            }
        }
        return rows;
    }

    /** Two of the edges are parallel, and one is a loop. */
    private static int out(int edge) {
        return edge == VERTICES ? 2 : 0;
    }

    private static int in(int edge) {
        return edge == VERTICES ? 2 : 1;
    }

    private static LocalDate date(int day) {
        return FIRST_DAY.plusDays(day);
    }
}
