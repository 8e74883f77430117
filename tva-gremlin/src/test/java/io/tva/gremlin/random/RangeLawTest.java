package io.tva.gremlin.random;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.Check.Outcome;
import io.tva.gremlin.random.Check.Verdict;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * For each instant of a range, the results whose window holds it are those of {@code asOf} at that instant. The traversals
 * have every step but those that count, order, limit or collect. {@link Survey} says how to run more.
 */
class RangeLawTest {
    private static final List<String> MODES = List.of("memory", "pointer", "full");
    private static final Options EXACT =
            Options.ALL.without(Options.COLLECTIVE).without(Set.of("coin", "timeLimit", "withBulk"));
    /** The parents whose children go on as part of the traversal itself. */
    private static final Set<String> BRANCHING = Set.of("union", "repeat", "option", "choose");
    /** A vertex that never changes, so that a step to it shows the window of any result. */
    private static final String CLOCK = "clock";

    @Test
    void holdsAtEveryInstant(@TempDir Path directory) {
        Survey survey = survey();
        for (long round : Survey.rounds(6)) {
            String mode = MODES.get(Math.floorMod(round, 3));
            TvaGraph graph = TvaGraph.open(new MapConfiguration(Map.of(
                    TvaGraph.STORAGE,
                    mode,
                    TvaGraph.SYNC,
                    "interval",
                    TvaGraph.DIRECTORY,
                    directory.resolve("store" + round))));
            addClock(graph);
            try (RandomHistory history =
                    new RandomHistory(round, round % 2 == 0 ? RandomHistory.indexed(graph) : graph)) {
                long from = new Dice(round).below((int) history.lastTime() - 8);
                long to = round % 3 == 0 ? history.lastTime() + 2 : from + 10;
                survey.run(
                        round,
                        mode + ", between(" + from + ", " + to + ")",
                        300,
                        query -> check(query, history.g(), from, to));
            }
        }
        survey.assertAllRight();
    }

    static Survey survey() {
        return new Survey(EXACT, query -> !countsVersions(query.script()));
    }

    static void addClock(TvaGraph graph) {
        graph.traversal()
                .with("commitTime", 0)
                .addV("x")
                .property(T.id, CLOCK)
                .property(Schema.PARTITION, "A")
                .iterate();
        graph.tx().commit();
    }

    static Verdict check(Query query, TvaTraversalSource g, long from, long to) {

        Map<Long, String> expected = new TreeMap<>();
        try {
            for (long time = from; time < to; time++) {
                expected.put(time, describe(query, withWindows(query, g.asOf(time)).stream()));
            }
        } catch (RuntimeException | StackOverflowError e) {
            return Verdict.of(Outcome.INVALID);
        }
        List<Map<String, Object>> inRange;
        try {
            inRange = withWindows(query, g.between(from, to));
        } catch (RuntimeException | StackOverflowError e) {
            return isRefusedForMerging(query, e) || failsAsWritten(query, g, from, to)
                    ? Verdict.of(Outcome.INVALID)
                    : Verdict.wrong(e + " at " + e.getStackTrace()[0]);
        }
        for (Map<String, Object> row : inRange) {
            if (!row.containsKey("from") || !row.containsKey("to")) {
                return Verdict.wrong("no window in " + row);
            }
        }
        for (Map.Entry<Long, String> instant : expected.entrySet()) {
            OffsetDateTime time = Instant.ofEpochMilli(instant.getKey()).atOffset(ZoneOffset.UTC);
            String actual = describe(
                    query,
                    inRange.stream()
                            .filter(row -> !time.isBefore((OffsetDateTime) row.get("from"))
                                    && time.isBefore((OffsetDateTime) row.get("to"))));
            if (!actual.equals(instant.getValue())) {
                return Verdict.wrong("at " + instant.getKey() + " expected " + shorten(instant.getValue())
                        + "\n but got " + shorten(actual));
            }
        }
        return Verdict.of(inRange.isEmpty() ? Outcome.EMPTY : Outcome.RIGHT);
    }

    private static boolean isRefusedForMerging(Query query, Throwable e) {
        List<Call> calls = query.script().deepCalls().toList();
        return String.valueOf(e.getMessage()).contains("whether they are merged")
                && (calls.stream().map(Call::name).toList().containsAll(List.of("optional", "dedup"))
                        || calls.stream()
                                .anyMatch(call -> call.name().equals("withSack")
                                        && call.arguments().size() > 1));
    }

    /** An optimisation may spare a moment an error, by testing its filters in another order. */
    private static boolean failsAsWritten(Query query, TvaTraversalSource g, long from, long to) {
        return LongStream.range(from, to)
                .anyMatch(time -> Oracle.ofSnapshot(g.asOf(time)).failsAsWritten(query));
    }

    /** Outside a child that answers for each instant, {@code dedup()} counts versions. */
    private static boolean countsVersions(Script script) {
        return script.calls().stream()
                .anyMatch(call ->
                        (call.name().equals("dedup") && !call.arguments().contains(Scope.local))
                                || (BRANCHING.contains(call.name())
                                        && call.arguments().stream()
                                                .anyMatch(argument ->
                                                        argument instanceof Script child && countsVersions(child))));
    }

    private static List<Map<String, Object>> withWindows(Query query, GraphTraversalSource g) {
        return query.on(g)
                .as("result")
                .V(CLOCK)
                .<Object>project("result", "from", "to")
                .by(__.select("result"))
                .by("~windowStart")
                .by("~windowEnd")
                .toList();
    }

    private static String describe(Query query, Stream<Map<String, Object>> rows) {
        List<Object> results = rows.map(row -> row.get("result")).toList();
        return new Query(
                                query.script(),
                                Type.list(
                                        query.results().item() == null
                                                ? Type.UNKNOWN
                                                : query.results().item(),
                                        false))
                        .describe(results)
                + results.stream()
                        .map(result -> result instanceof Vertex || result instanceof Edge
                                ? ((Element) result).<Object>value("~version").toString()
                                : "")
                        .sorted()
                        .collect(Collectors.joining());
    }

    private static String shorten(String text) {
        return text.length() > 400 ? text.substring(0, 400) + "..." : text;
    }
}
