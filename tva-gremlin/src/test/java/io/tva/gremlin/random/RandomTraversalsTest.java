package io.tva.gremlin.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.strategy.TvaFusionStrategy;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random traversals give the right answers in every view and storage mode. {@link Survey} says how to run more. */
class RandomTraversalsTest {
    private static final List<String> MODES = List.of("memory", "pointer", "full");
    private static final int QUERIES = 300;

    @Test
    void oneMomentAnswersAsTinkerGraphDoes(@TempDir Path directory) {
        Survey survey = new Survey(Options.ALL);
        for (long round : Survey.rounds(9)) {
            String mode = MODES.get(Math.floorMod(round, 3));
            TvaGraph graph = TvaGraph.open(new MapConfiguration(Map.of(
                    TvaGraph.STORAGE,
                    mode,
                    TvaGraph.SYNC,
                    "interval",
                    TvaGraph.DIRECTORY,
                    directory.resolve("store" + round))));
            // An index is kept up by each commit, or built afterwards, or missing.
            int indexing = Math.floorMod(round / 3, 3);
            try (RandomHistory history =
                    new RandomHistory(round, indexing == 0 ? RandomHistory.indexed(graph) : graph)) {
                if (indexing == 1) {
                    RandomHistory.indexed(graph);
                }
                Dice dice = new Dice(round);
                TvaTraversalSource g = history.g();
                int time = 1 + dice.below((int) history.lastTime());
                int version = 1 + dice.below(20);
                int from = dice.below(3);
                survey.run(round, mode + ", the present", QUERIES, Oracle.ofSnapshot(g));
                history.writeSome();
                history.writeSome();
                survey.run(round, mode + ", uncommitted writes", QUERIES, Oracle.ofSnapshot(g));
                survey.run(round, mode + ", asOf(" + time + ")", QUERIES, Oracle.ofSnapshot(g.asOf(time)));
                survey.run(
                        round,
                        mode + ", asOfVersion(" + version + ")",
                        QUERIES,
                        Oracle.ofSnapshot(g.asOfVersion(version)));
                survey.run(
                        round,
                        mode + ", createdIn(" + from + ", " + (time + 5) + ")",
                        QUERIES,
                        Oracle.ofSnapshot(g.createdIn(from, time + 5)));
            }
        }
        survey.assertAllRight();
    }

    /** If the executor came to refuse most traversals, the other tests would only compare TinkerPop with itself. */
    @Test
    void manyOfTheTraversalsArePlanned() {
        Generator generator = new Generator(Options.ALL.only(Options.EVERYDAY));
        try (RandomHistory history = new RandomHistory(0, TvaGraph.open())) {
            long planned = LongStream.range(0, QUERIES)
                    .mapToObj(seed -> generator.query(seed).on(history.g()).asAdmin())
                    .filter(traversal -> {
                        traversal.applyStrategies();
                        return traversal.getStartStep() instanceof TvaPlanStep<?, ?>;
                    })
                    .count();
            assertThat(planned).isGreaterThan(QUERIES / 4);
        }
    }

    /** TinkerGraph has no lifecycle keys and no ranges, so here the reference is the same history without shortcuts. */
    @Test
    void shortcutsChangeNoAnswerOnLifecycleKeysOrRanges() {
        Set<String> steps = Set.of(
                "V",
                "E",
                "out",
                "in",
                "both",
                "outE",
                "inE",
                "bothE",
                "outV",
                "inV",
                "bothV",
                "has",
                "hasLabel",
                "hasId",
                "values",
                "id",
                "label",
                "as",
                "count",
                "dedup",
                "where",
                "not",
                "union",
                "optional",
                "project",
                "by",
                "repeat",
                "times");
        Survey survey = new Survey(Options.ALL.only(steps).withSize(5, 1).withLifecycleKeys());
        for (long round : Survey.rounds(2)) {
            try (RandomHistory plain = new RandomHistory(round, TvaGraph.open());
                    RandomHistory fast = new RandomHistory(round, RandomHistory.indexed(TvaGraph.open()))) {
                int time = 1 + new Dice(round).below((int) plain.lastTime());
                plain.writeSome();
                fast.writeSome();
                Map<String, UnaryOperator<TvaTraversalSource>> views = Map.of(
                        "uncommitted writes",
                        g -> g,
                        "asOf(" + time + ")",
                        g -> g.asOf(time),
                        "between(" + time + ", " + (time + 6) + ")",
                        g -> g.between(time, time + 6));
                views.forEach((name, view) -> survey.run(
                        round,
                        name,
                        QUERIES,
                        new Oracle(
                                view.apply(fast.g()),
                                view.apply(plain.g()).withoutStrategies(TvaFusionStrategy.class))));
            }
        }
        survey.assertAllRight();
    }
}
