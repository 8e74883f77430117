package io.tva.bench.workload;

import static io.tva.bench.data.Events.WEIGHT;

import io.tva.bench.data.Events;
import io.tva.gremlin.dsl.TvaTraversalSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;

/** An analyst's questions about the events, in Gremlin and in SQL. In the SQL, $1 is the time asked about. */
public enum EventQuestion {
    FILTERED_COUNT("Filtered count", "SELECT count(*) FROM e WHERE time <= $1 AND w > 500"),
    TOP_DEGREE(
            "Top ten by degree",
            "SELECT src FROM e WHERE time <= $1 GROUP BY src ORDER BY count(*) DESC, src LIMIT 10"),
    THREE_HOPS("Distinct three hops from a hub", """
            SELECT count(DISTINCT dst) FROM e WHERE time <= $1 AND src IN (
              SELECT dst FROM e WHERE time <= $1 AND src IN (
                SELECT dst FROM e WHERE time <= $1 AND src = 0))"""),
    SUM("Sum of a key", "SELECT sum(w) FROM e WHERE time <= $1"),
    GROUP_COUNT("Group count by a key", "SELECT w, count(*) FROM e WHERE time <= $1 GROUP BY w"),
    WINDOW_SUM(
            "Sum in a createdIn window",
            "SELECT sum(w) FROM e WHERE time >= $1 AND time < $1 + " + EventQuestion.WINDOW),
    // No event ever ends, so every one that began before the range's end overlaps the range.
    RANGE_COUNT(
            "Filtered count in between",
            "SELECT count(*) FROM e WHERE time < $1 + " + EventQuestion.WINDOW + " AND w > 500"),
    // Multiplies the degrees of each middle vertex, so that DuckDB need not list the paths.
    TWO_HOP_PATHS("All two-hop paths counted", """
            SELECT sum(arriving.n * leaving.n)
            FROM (SELECT dst AS v, count(*) AS n FROM e WHERE time <= $1 GROUP BY dst) arriving
            JOIN (SELECT src AS v, count(*) AS n FROM e WHERE time <= $1 GROUP BY src) leaving USING (v)"""),
    CYCLES("Three-hop cycles from a hub, with path()", """
            SELECT a.src, a.dst, b.dst, c.dst FROM e a JOIN e b ON b.src = a.dst JOIN e c ON c.src = b.dst
            WHERE a.src = 0 AND c.dst = 0 AND a.time <= $1 AND b.time <= $1 AND c.time <= $1""");

    /** The questions that filter or reduce a column, which is the work of the SIMD kernels. */
    public static final List<EventQuestion> COLUMNAR =
            List.of(FILTERED_COUNT, SUM, GROUP_COUNT, WINDOW_SUM, RANGE_COUNT);

    private static final long WINDOW = Events.SPAN / 10;
    private static final long HUB = 0;
    private static final long MINUTE = 60_000;
    private static final int DISTINCT_TIMES = 10_000;

    private final String title;
    private final String sql;

    EventQuestion(String title, String sql) {
        this.title = title;
        this.sql = sql;
    }

    /** A time in the week after the middle of the events. It moves with each call, so no answer can be reused. */
    public static long time(int call) {
        return Events.FIRST + Events.SPAN / 2 + call % DISTINCT_TIMES * MINUTE;
    }

    public String title() {
        return title;
    }

    public String sql() {
        return sql;
    }

    public Traversal<?, ?> gremlin(TvaTraversalSource g, long time) {
        return switch (this) {
            case FILTERED_COUNT -> g.asOf(time).E().has(WEIGHT, P.gt(500)).count();
            case TOP_DEGREE ->
                g.asOf(time)
                        .V()
                        .order()
                        .by(__.outE().count(), Order.desc)
                        .by(T.id)
                        .limit(10)
                        .id();
            case THREE_HOPS -> g.asOf(time).V(HUB).out().out().out().dedup().count();
            case SUM -> g.asOf(time).E().values(WEIGHT).sum();
            case GROUP_COUNT -> g.asOf(time).E().groupCount().by(WEIGHT);
            case WINDOW_SUM ->
                g.createdIn(time, time + WINDOW).E().values(WEIGHT).sum();
            case RANGE_COUNT ->
                g.between(time, time + WINDOW).E().has(WEIGHT, P.gt(500)).count();
            case TWO_HOP_PATHS -> g.asOf(time).V().out().out().count();
            case CYCLES ->
                g.asOf(time)
                        .V(HUB)
                        .as("a")
                        .out()
                        .out()
                        .out()
                        .where(P.eq("a"))
                        .path()
                        .by(T.id);
        };
    }

    /** Puts the rows of the SQL into the form of the Gremlin's results. */
    public List<?> asGremlinResults(List<Object> rows) {
        if (this != GROUP_COUNT) {
            return rows;
        }
        Map<Object, Object> counts = new HashMap<>();
        rows.forEach(row -> counts.put(((Object[]) row)[0], ((Object[]) row)[1]));
        return List.of(counts);
    }
}
