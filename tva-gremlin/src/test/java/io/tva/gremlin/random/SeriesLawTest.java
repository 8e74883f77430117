package io.tva.gremlin.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.Check.Outcome;
import io.tva.gremlin.random.Check.Verdict;
import io.tva.gremlin.row.Nested;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code overTime} gives what a loop of {@code asOf} or {@code createdIn} does, for any traversal and in each storage mode. */
class SeriesLawTest {
    private static final List<String> MODES = List.of("memory", "pointer", "full");
    static final Options REPEATABLE =
            Options.ALL.without(Set.of("coin", "sample", "timeLimit")).withLifecycleKeys();
    /** Many of these are counts and sums over a whole scan, which are kept up from the changes. */
    static final Options TOTALS = Options.ALL
            .only(Set.of("V", "E", "has", "hasLabel", "values", "count", "sum"))
            .withSize(3, 0);

    @Test
    void anyTraversalAnswersAsALoopDoes(@TempDir Path directory) {
        survey(REPEATABLE, 200, directory);
    }

    @Test
    void totalsAnswerAsALoopDoes(@TempDir Path directory) {
        survey(TOTALS, 100, directory);
    }

    private static void survey(Options options, int queries, Path directory) {
        Survey survey = new Survey(options);
        for (long round : Survey.rounds(3)) {
            String mode = MODES.get(Math.floorMod(round, 3));
            TvaGraph graph = TvaGraph.open(new MapConfiguration(Map.of(
                    TvaGraph.STORAGE,
                    mode,
                    TvaGraph.SYNC,
                    "interval",
                    TvaGraph.DIRECTORY,
                    directory.resolve("store" + round))));
            try (RandomHistory history =
                    new RandomHistory(round, round % 2 == 0 ? RandomHistory.indexed(graph) : graph)) {
                survey.run(
                        round,
                        mode,
                        queries,
                        query -> check(query, history.g(), round % 2 * 5, history.lastTime() + 2 - round % 3 * 4));
            }
        }
        survey.assertAllRight();
    }

    static Verdict check(Query query, TvaTraversalSource g, long from, long to) {
        NavigableMap<Long, String> moments = new TreeMap<>();
        Map<Long, String> events = new TreeMap<>();
        try {
            for (long time = from; time < to; time++) {
                moments.put(time, describe(query, query.on(g.asOf(time)).toList()));
            }
            for (long time = from; time < to; time += 7) {
                events.put(
                        time,
                        describe(query, query.on(g.createdIn(time - 9, time)).toList()));
            }
        } catch (RuntimeException e) {
            return Verdict.of(Outcome.INVALID);
        }
        try {
            Map<Long, String> thirds = new TreeMap<>(moments);
            thirds.keySet().removeIf(time -> (time - from) % 3 != 0);
            assertThat(instants(query, rows(query, g, Map.of("from", from, "to", to)), from))
                    .isEqualTo(moments);
            assertThat(samples(query, rows(query, g, Map.of("from", from, "to", to, "every", "PT0.003S"))))
                    .isEqualTo(thirds);
            assertThat(samples(
                            query,
                            rows(query, g, Map.of("from", from, "to", to, "every", "PT0.007S", "window", "PT0.009S"))))
                    .isEqualTo(events);
        } catch (RuntimeException | AssertionError e) {
            return Verdict.wrong(
                    e.toString().substring(0, Math.min(1200, e.toString().length())));
        }
        return Verdict.of(moments.values().stream().allMatch("[]"::equals) ? Outcome.EMPTY : Outcome.RIGHT);
    }

    private static List<Map<String, Object>> rows(Query query, GraphTraversalSource g, Map<String, Object> parameters) {
        return query.on(g).<Map<String, Object>>call("tva.overTime", parameters).toList();
    }

    /** The answer at each millisecond. The periods leave no gap, and neighbours with plain values differ. */
    private static Map<Long, String> instants(Query query, List<Map<String, Object>> periods, long from) {
        Map<Long, String> answers = new TreeMap<>();
        long time = from;
        List<?> before = null;
        for (Map<String, Object> period : periods) {
            List<?> value = (List<?>) period.get("value");
            assertThat(millis(period.get("from"))).isEqualTo(time).isLessThan(millis(period.get("to")));
            if (value.equals(Nested.replace(value, element -> "an element"))) {
                assertThat(value).isNotEqualTo(before);
            }
            before = value;
            for (; time < millis(period.get("to")); time++) {
                answers.put(time, describe(query, value));
            }
        }
        return answers;
    }

    private static Map<Long, String> samples(Query query, List<Map<String, Object>> rows) {
        return rows.stream()
                .collect(Collectors.toMap(
                        row -> millis(row.get("time")), row -> describe(query, (List<?>) row.get("value"))));
    }

    /** With the version of each element. */
    private static String describe(Query query, List<?> results) {
        List<String> versions = new ArrayList<>();
        Nested.replace(
                results,
                viewed -> versions.add(
                        viewed instanceof Vertex || viewed instanceof Edge
                                ? viewed.versionIdentity().toString()
                                : ""));
        return query.describe(results) + versions.stream().sorted().collect(Collectors.joining());
    }

    private static long millis(Object time) {
        return ((OffsetDateTime) time).toInstant().toEpochMilli();
    }
}
