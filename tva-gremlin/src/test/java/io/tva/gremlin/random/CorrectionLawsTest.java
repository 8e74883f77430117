package io.tva.gremlin.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.RandomEvents.Event;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The laws of corrected history, in each storage mode, with and without indexes. {@link Survey} says how to run more. */
class CorrectionLawsTest {
    private static final List<String> MODES = List.of("memory", "pointer", "full");
    private static final int QUERIES = Integer.getInteger("tva.queries", 30);
    private static final int SHOWN = 300;

    /** Which commit made a version is the one thing that depends on the order of arrival. */
    private static final Options BY_TIME =
            Options.ALL.withLifecycleKeys().where(call -> !call.arguments().contains("~version"));

    /** The steps whose results in a range do not depend on which of an element's versions comes first. */
    private static final Options IN_A_RANGE =
            BY_TIME.without(Set.of("limit", "range", "skip", "tail", "sample", "order", "dedup", "withBulk"));

    @TempDir
    Path directory;

    @Test
    void theOrderOfArrivalDoesNotMatter() {
        Survey moments = new Survey(BY_TIME);
        Survey ranges = new Survey(IN_A_RANGE);
        for (long round : Survey.rounds(6)) {
            RandomEvents events = new RandomEvents(round);
            long a = 10L + new Dice(round).below(RandomEvents.LAST_TIME / 2);
            long b = a + RandomEvents.LAST_TIME / 3;
            try (TvaGraph sorted = events.loadSorted(TvaGraph.open());
                    TvaGraph shuffled = RandomEvents.load(open(round), events.arrivals(round % 4 == 3 ? 8 : 1))) {
                assertThat(shuffled.traversal()
                                .call("tva.status")
                                .select("corrected")
                                .next())
                        .isEqualTo(true);
                assertSameAnswers(round, shuffled.traversal(), sorted.traversal(), a, b, false);
                views(a, b)
                        .forEach((name, view) -> (name.startsWith("between") ? ranges : moments)
                                .run(
                                        round,
                                        name,
                                        QUERIES,
                                        new Oracle(view.apply(shuffled.traversal()), view.apply(sorted.traversal()))));
                for (TvaGraph graph : List.of(sorted, shuffled)) {
                    graph.traversal()
                            .with("commitTime", 2 * RandomEvents.LAST_TIME)
                            .call("tva.restore", Map.of("time", a))
                            .iterate();
                    graph.tx().commit();
                }
                assertSameAnswers(
                        round, shuffled.traversal(), sorted.traversal(), b, 3 * RandomEvents.LAST_TIME, false);
            }
        }
        moments.assertAllRight();
        ranges.assertAllRight();
    }

    @Test
    void nothingKnownIsForgotten() {
        Survey moments = new Survey(Options.ALL.withLifecycleKeys());
        Survey ranges = new Survey(IN_A_RANGE);
        for (long round : Survey.rounds(6)) {
            List<Event> arrivals = new RandomEvents(round).arrivals(round % 4 == 3 ? 8 : 1);
            Dice dice = new Dice(round);
            List<Event> early = arrivals.subList(0, arrivals.size() / 2 + dice.below(arrivals.size() / 3));
            long a = 10L + dice.below(RandomEvents.LAST_TIME / 2);
            long b = a + RandomEvents.LAST_TIME / 3;
            RandomEvents.load(open(round), arrivals).close();
            try (TvaGraph then = RandomEvents.load(TvaGraph.open(), early);
                    TvaGraph reopened = open(round)) {
                TvaTraversalSource known = reopened.traversal()
                        .knownAtVersion(then.store().snapshot().version());
                assertSameAnswers(round, known, then.traversal(), a, b, true);
                views(a, b)
                        .forEach((name, view) -> (name.startsWith("between") ? ranges : moments)
                                .run(
                                        round,
                                        name,
                                        QUERIES / 2,
                                        new Oracle(view.apply(known), view.apply(then.traversal()))));
            }
        }
        moments.assertAllRight();
        ranges.assertAllRight();
    }

    /** Corrections of any kind, with periods, ties and ids that are used again, keep the laws that plain histories obey. */
    @Test
    void theOtherLawsHoldInACorrectedHistory() {
        Survey moments = new Survey(Options.ALL);
        Survey ranges = RangeLawTest.survey();
        Survey series = new Survey(SeriesLawTest.REPEATABLE);
        Survey totals = new Survey(SeriesLawTest.TOTALS);
        for (long round : Survey.rounds(3)) {
            TvaGraph graph = open(round);
            RangeLawTest.addClock(graph);
            try (RandomHistory history = new RandomHistory(round, graph)) {
                history.correctSome();
                TvaTraversalSource g = history.g();
                long time = 1L + new Dice(round).below((int) history.lastTime() - 8);
                ranges.run(round, "between", QUERIES, query -> RangeLawTest.check(query, g, time, time + 10));
                series.run(
                        round,
                        "overTime",
                        QUERIES / 2,
                        query -> SeriesLawTest.check(query, g, 0, history.lastTime() + 2));
                totals.run(
                        round,
                        "totals",
                        QUERIES / 2,
                        query -> SeriesLawTest.check(query, g, 0, history.lastTime() + 2));
                views(time, time + 8).forEach((name, view) -> {
                    if (!name.startsWith("between")) {
                        moments.run(round, name, QUERIES, Oracle.ofSnapshot(view.apply(g)));
                    }
                });
                g.effective(time).addV("x").property(T.id, "late").iterate();
                assertThat(g.effective(time).V().count().next())
                        .isEqualTo(g.asOf(time).V().count().next() + 1);
                history.writeSome();
                moments.run(round, "uncommitted writes at " + time, QUERIES, Oracle.ofSnapshot(g.effective(time)));
            }
        }
        List.of(moments, ranges, series, totals).forEach(Survey::assertAllRight);
    }

    private static Map<String, UnaryOperator<TvaTraversalSource>> views(long a, long b) {
        return Map.of(
                "the present",
                g -> g,
                "asOf(" + a + ")",
                g -> g.asOf(a),
                "createdIn(" + a + ", " + b + ")",
                g -> g.createdIn(a, b),
                "between(" + a + ", " + (a + 8) + ")",
                g -> g.between(a, a + 8));
    }

    private static void assertSameAnswers(
            long round, TvaTraversalSource tested, TvaTraversalSource reference, long a, long b, boolean withVersions) {
        Map<String, String> actual = TemporalQuestions.answers(tested, a, b, withVersions);
        Map<String, String> expected = TemporalQuestions.answers(reference, a, b, withVersions);
        assertThat(expected.values())
                .filteredOn(answer -> !answer.equals("[]") && !answer.equals("refused"))
                .hasSizeGreaterThan(expected.size() / 2);
        expected.forEach((question, answer) -> {
            int from = Math.max(0, StringUtils.indexOfDifference(answer, actual.get(question)) - SHOWN);
            assertThat(StringUtils.mid(actual.get(question), from, 2 * SHOWN))
                    .as("%s with a=%d, b=%d and -Dtva.seed=%d, around the first difference", question, a, b, round)
                    .isEqualTo(StringUtils.mid(answer, from, 2 * SHOWN));
        });
    }

    /** Any six rounds in a row have each mode with and without indexes. */
    private TvaGraph open(long round) {
        TvaGraph graph = TvaGraph.open(new MapConfiguration(Map.of(
                TvaGraph.STORAGE, MODES.get(Math.floorMod(round, 3)),
                TvaGraph.SYNC, "interval",
                TvaGraph.DIRECTORY, directory.resolve("store" + round))));
        return round % 2 == 0 ? RandomHistory.indexed(graph) : graph;
    }
}
