package io.tva.gremlin;

import static io.tva.gremlin.Example.millis;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversal;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

class OverTimeTest extends ServiceFixture {
    private static final String TEN_MILLIS = "PT0.01S";

    /** The edges ab, ac and cd begin at 10, 20 and 30, and ab ends at 40. */
    private void threeEdges() {
        link("a", "to", "b").property("w", 1);
        commitAt(10);
        link("a", "to", "c").property("w", 2);
        commitAt(20);
        link("c", "to", "d").property("w", 3);
        commitAt(30);
        g.E("ab").drop().iterate();
        commitAt(40);
    }

    @Test
    void periodsCoverTheRangeAndEndOnlyWhereTheAnswerChanges() {
        threeEdges();
        assertThat(g.V("a").outE().count().overTime(5, null).toList())
                .containsExactly(
                        Map.of("from", millis(5), "to", millis(10), "value", List.of(0L)),
                        Map.of("from", millis(10), "to", millis(20), "value", List.of(1L)),
                        Map.of("from", millis(20), "to", millis(40), "value", List.of(2L)),
                        Map.of("from", millis(40), "value", List.of(1L)));
        assertThat(column(g.V("d").id().overTime(null, 35), "value")).isEqualTo("[[], [d]]");
        assertThat(g.V().overTime(20, 20).toList()).isEmpty();
    }

    @Test
    void aFormatWithChildrenIsAskedAfreshEachTime() {
        threeEdges();
        assertThat(column(
                        g.V("a")
                                .format("%{_}!")
                                .by(__.format("%{_}").by(__.outE().count()))
                                .overTime(5, null),
                        "value"))
                .isEqualTo("[[], [1!], [2!], [1!]]");
    }

    @Test
    void theElementsOfAPathHaveTheWindowOfTheWholePath() {
        threeEdges();
        assertThat(g.between(5, 50)
                        .V("a")
                        .out()
                        .hasId("c")
                        .path()
                        .by("~windowStart")
                        .next()
                        .objects())
                .containsExactly(millis(20), millis(20));
        Vertex first = g.between(5, 50).V("a").out().hasId("c").path().next().get(0);
        assertThat(first.<Object>value("~windowStart")).isEqualTo(millis(20));
    }

    @Test
    void samplesWithNoEndRunToTheFirstThatHasSeenTheLastCommit() {
        threeEdges();
        assertThat(column(g.E().count().overTime(null, null, TEN_MILLIS), "value"))
                .isEqualTo("[[1], [2], [3], [2]]");
        assertThat(column(g.E().count().overTime(15, null, Duration.ofMillis(20)), "value"))
                .isEqualTo("[[1], [3], [2]]");
        assertThat(column(g.E().count().overTime(90, null, TEN_MILLIS), "value"))
                .isEqualTo("[[2]]");
    }

    @Test
    void anEmptyStoreHasNoSamplesUnlessBothEndsAreGiven() {
        assertThat(g.V().count().overTime(null, null).toList()).isEmpty();
        assertThat(g.V().count().overTime(null, null, "P1D").toList()).isEmpty();
        assertThat(g.V().count().overTime("2024-01-01", null, "P1D").toList()).isEmpty();
        assertThat(column(g.V().count().overTime("2024-01-01", "2024-01-03", "P1D"), "value"))
                .isEqualTo("[[0], [0]]");
    }

    @Test
    void windowsRollOrGrowAndEndJustBeforeTheirSample() {
        threeEdges();
        assertThat(column(g.E().id().order().overTime(20, 60, TEN_MILLIS).with("window", "PT0.02S"), "value"))
                .isEqualTo("[[ab], [ab, ac], [ac, cd], [cd]]");
        assertThat(column(g.E().id().order().overTime(20, 50, TEN_MILLIS).with("window", "all"), "value"))
                .isEqualTo("[[], [ac], [ac, cd]]");
    }

    @Test
    void monthsCountFromTheStartAndDaysFollowTheZone() {
        threeEdges();
        assertThat(column(g.V().count().overTime("2024-01-31", "2024-04-01", Period.ofMonths(1)), "time"))
                .isEqualTo("[2024-01-31T00:00Z, 2024-02-29T00:00Z, 2024-03-31T00:00Z]");
        // Oslo's clocks go forward on 31 March.
        assertThat(column(
                        g.V().count()
                                .overTime("2024-03-31T00:00+01:00", "2024-04-01", "P1D")
                                .with("zone", "Europe/Oslo"),
                        "time"))
                .isEqualTo("[2024-03-30T23:00Z, 2024-03-31T22:00Z]");
        assertThat(column(
                        g.V().count()
                                .overTime("2024-03-31T00:00+01:00", "2024-04-01", "PT24H")
                                .with("zone", "Europe/Oslo"),
                        "time"))
                .isEqualTo("[2024-03-30T23:00Z, 2024-03-31T23:00Z]");
    }

    @Test
    void theAlgorithmsAnswerAsInEachView() {
        threeEdges();
        List<Function<TvaTraversalSource, TvaTraversal<?, ?>>> algorithms = List.of(
                TvaTraversalSource::pageRank,
                TvaTraversalSource::wcc,
                view -> view.bfs("a"),
                view -> view.sssp("a", "w"),
                view -> view.reach("a"));
        for (Function<TvaTraversalSource, TvaTraversal<?, ?>> algorithm : algorithms) {
            List<Object> moments = new ArrayList<>();
            List<Object> windows = new ArrayList<>();
            for (int time = 20; time < 50; time += 10) {
                moments.add(algorithm.apply(g.asOf(time)).select("value").toList());
                windows.add(algorithm
                        .apply(g.createdIn(time - 20, time))
                        .select("value")
                        .toList());
            }
            assertThat(algorithm
                            .apply(g)
                            .select("value")
                            .overTime(20, 50, TEN_MILLIS)
                            .select("value")
                            .toList())
                    .isEqualTo(moments);
            assertThat(algorithm
                            .apply(g)
                            .select("value")
                            .overTime(20, 50, TEN_MILLIS)
                            .with("window", "PT0.02S")
                            .select("value")
                            .toList())
                    .isEqualTo(windows);
        }
        assertThat(column(g.wcc().select("value").dedup().count().overTime(null, null), "value"))
                .isEqualTo("[[1], [2]]");
    }

    @Test
    void eachAnswerStartsFromTheInitialSideEffects() {
        threeEdges();
        assertThat(column(
                        g.withSideEffect("all", new ArrayList<>(List.of("x")))
                                .V("a")
                                .out()
                                .id()
                                .order()
                                .aggregate("all")
                                .cap("all")
                                .overTime(null, null),
                        "value"))
                .isEqualTo("[[[x, b]], [[x, b, c]], [[x, c]]]");
        assertThat(column(
                        g.withSideEffect("n", new HashMap<>())
                                .E()
                                .groupCount("n")
                                .by(__.label())
                                .cap("n")
                                .overTime(10, 30, TEN_MILLIS),
                        "value"))
                .isEqualTo("[[{to=1}], [{to=2}]]");
    }

    @Test
    void rowsAreComputedOnlyAsTheyAreRead() {
        threeEdges();
        AtomicInteger asked = new AtomicInteger();
        assertThat(g.E().count()
                        .sideEffect(each -> asked.incrementAndGet())
                        .overTime(0, 1_000_000, "PT0.001S")
                        .filter(select("value").unfold().is(P.gt(1)))
                        .limit(1)
                        .select("time")
                        .toList())
                .containsExactly(millis(20));
        assertThat(asked.get()).isBetween(21, 5_000);
        asked.set(0);
        g.E().count()
                .sideEffect(each -> asked.incrementAndGet())
                .overTime(null, null)
                .next();
        assertThat(asked).hasValue(2);
    }

    @Test
    void anInterruptStopsASeries() {
        threeEdges();
        for (Traversal<?, ?> series :
                List.of(g.E().count().overTime(null, null), g.V("a").out().overTime(0, 1_000_000, "PT0.001S"))) {
            series.next();
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(series::toList).isInstanceOf(TraversalInterruptedException.class);
            } finally {
                Thread.interrupted();
            }
        }
    }

    @Test
    void moreThanAMillionSamplesAreRefusedBeforeTheFirst() {
        threeEdges();
        assertThat(g.V().overTime(0, 1_000_000, "PT0.001S").hasNext()).isTrue();
        assertThatThrownBy(() -> g.V().overTime(0, 1_000_001, "PT0.001S").hasNext())
                .hasMessageContaining("1,000,000 samples");
        vertex("late");
        commitAt(1_000_000);
        assertThat(g.V().overTime(1, null, "PT0.001S").hasNext()).isTrue();
        assertThatThrownBy(() -> g.V().overTime(0, null, "PT0.001S").hasNext())
                .hasMessageContaining("1,000,000 samples");
    }

    @Test
    void badParametersAreRefused() {
        threeEdges();
        for (Object period : List.of("daily", "P0D", "-P1D", "P1M-1D", "PT0.0000001S", "", "P", "PT", 7)) {
            refused(() -> g.V().overTime(0, 50, period), "every", "ISO-8601");
            refused(() -> g.V().overTime(0, 50, "P1D").with("window", period), "window", "ISO-8601");
        }
        refused(() -> g.V().overTime(50, 0), "reversed");
        refused(() -> g.V().overTime("soon", null), "soon");
        refused(() -> g.V().overTime(0, 50).with("window", "P1D"), "only with 'every'");
        refused(() -> g.V().overTime(0, 50, "P1D").with("zone", "Mars/Olympus"), "zone", "Europe/Oslo");
        refused(() -> g.V().overTime(0, 50).with("evry", "P1D"), "Did you mean 'every'");
    }

    @Test
    void writesAndMisplacedCallsAreRefused() {
        threeEdges();
        refused(() -> g.addV().overTime(null, null), "must not write");
        refused(() -> g.V().sideEffect(__.drop()).overTime(null, null), "must not write");
        refused(() -> g.V().restore(10).overTime(null, null), "must not write");
        refused(() -> g.asOf(20).V().overTime(null, null), "source with asOf");
        refused(() -> g.V().local(__.out().overTime(null, null)), "child traversal");
        refused(() -> g.V().overTime(null, null).overTime(null, null), "one overTime");
        refused(() -> g.call("tva.overTime"), "cannot start");
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
    }

    @Test
    void afterAPurgeASeriesStartsAtTheOldestTimeKept() {
        threeEdges();
        graph.purge(25);
        assertThat(g.E().count().overTime(null, null).select("value").toList()).hasToString("[[2], [3], [2]]");
        refused(() -> g.E().count().overTime(10, null), "purge");
        refused(() -> g.E().count().overTime(30, null, TEN_MILLIS).with("window", "PT0.02S"), "window", "purge");
    }

    @Test
    void laterStepsMayWriteAndTheSeriesDoesNotSeeThat() {
        threeEdges();
        assertThat(g.V().count().overTime(null, null).addV("row").toList()).hasSize(3);
        assertThat(g.V().hasLabel("row").count().next()).isEqualTo(3);
    }

    private static String column(Traversal<?, Map<String, Object>> rows, String key) {
        return rows.toList().stream().map(row -> row.get(key)).toList().toString();
    }
}
