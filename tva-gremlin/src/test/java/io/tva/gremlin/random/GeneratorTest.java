package io.tva.gremlin.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.structure.TvaGraph;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.api.Test;

/** The generator covers Gremlin, obeys its options, and finds a difference where there is one. */
class GeneratorTest {
    /** The steps, or single overloads, that are not generated, by the reason. */
    private static final Map<String, List<String>> LEFT_OUT = Map.of(
            "It writes, or modulates a step that writes",
            List.of(
                    "addV",
                    "addE",
                    "mergeV",
                    "mergeE",
                    "property",
                    "drop",
                    "read",
                    "write",
                    "from(GValue)",
                    "from(Vertex)",
                    "from(Traversal)",
                    "to(GValue)",
                    "to(Vertex)",
                    "to(Traversal)",
                    "option(Object, Map)",
                    "option(Object, GValue)",
                    "option(Merge, Map, Cardinality)"),
            "It needs a GraphComputer, which has its own tests",
            List.of("pageRank", "peerPressure", "connectedComponent", "shortestPath", "program"),
            "Each provider has services of its own, and TVA's have their own tests",
            List.of("call"),
            "Its results describe the provider's plan",
            List.of("profile"),
            "It is not a step",
            List.of("asAdmin", "iterate"),
            "No step that reads takes an option without a key",
            List.of("option(Traversal)"));

    private static Stream<Call> calls(Options options, int queries) {
        Generator generator = new Generator(options);
        return LongStream.range(0, queries)
                .mapToObj(generator::query)
                .flatMap(query -> query.script().deepCalls());
    }

    private static String signature(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }

    @Test
    void everyOverloadOfEveryStepIsGeneratedOrLeftOutForAReason() {
        Set<String> leftOut = LEFT_OUT.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        Set<String> generated = calls(Options.ALL, 15_000)
                .filter(call -> !call.name().matches("with[A-Z].*"))
                .map(call -> signature(call.overload()))
                .collect(Collectors.toSet());
        List<String> missing = Arrays.stream(GraphTraversal.class.getDeclaredMethods())
                .filter(method -> !method.isSynthetic() && !leftOut.contains(method.getName()))
                .map(GeneratorTest::signature)
                .filter(signature -> !leftOut.contains(signature) && !generated.contains(signature))
                .sorted()
                .toList();
        assertThat(missing).isEmpty();
        assertThat(generated).doesNotContainAnyElementsOf(leftOut);
    }

    @Test
    void stepsThatTheOptionsExcludeAppearAtNoDepth() {
        Set<String> excluded =
                Set.of("count", "order", "loops", "constant", "is", "values", "or", "not", "withStrategies");
        assertThat(calls(Options.ALL.without(excluded), 3000).map(Call::name).distinct())
                .contains("repeat", "select")
                .doesNotContainAnyElementsOf(excluded);
    }

    @Test
    void aSurveyReportsAGraphThatLacksOneEdge() {
        try (RandomHistory history = new RandomHistory(0, TvaGraph.open())) {
            Graph other = RandomHistory.snapshot(history.g());
            other.edges().next().remove();
            Survey survey = new Survey(Options.ALL.withSize(2, 0));
            survey.run(7, "a setting", 40, new Oracle(history.g(), other.traversal()));
            assertThatThrownBy(survey::assertAllRight)
                    .hasMessageContaining("\ng.E()\n")
                    .hasMessageContaining("-Dtva.seed=7, a setting");
        }
    }
}
