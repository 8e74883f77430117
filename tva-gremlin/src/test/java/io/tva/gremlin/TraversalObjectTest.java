package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.step.Steps;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** TVA's source takes short cuts in building and draining a traversal, which must leave what TinkerPop's own source does. */
class TraversalObjectTest extends Example {
    @SuppressWarnings("unchecked") // The arrays of branches are only read.
    static Stream<Function<GraphTraversalSource, GraphTraversal<?, ?>>> queries() {
        return Stream.of(
                g -> g.V().V("bob", "phone").id(),
                g -> g.E().V((Object[]) null),
                g -> g.V(GValue.of("who", "bob")).V().has("ip", GValue.of("where", "SG")),
                g -> g.V(List.of("bob", "phone"))
                        .union(__.id(), __.aggregate("all").id()),
                g -> g.V().map(__.union(__.has("ip", GValue.of("where", "SG")), __.out())
                        .fold()),
                g -> g.V().as("a")
                        .where(__.as("a").values("ip"))
                        .local(__.aggregate("x"))
                        .optional(__.aggregate("y")),
                g -> g.inject(1, 1, 2).barrier().not(__.is(2)).or(__.is(1), __.and(__.is(3))),
                g -> g.V().coalesce(
                                __.values("ip"),
                                __.flatMap(__.filter(__.groupCount("n")).id())));
    }

    @ParameterizedTest
    @MethodSource("queries")
    void itIsBuiltAndDrainedAsTinkerPopWould(Function<GraphTraversalSource, GraphTraversal<?, ?>> query) {
        Traversal.Admin<?, ?> ours = query.apply(g).asAdmin();
        Traversal.Admin<?, ?> stock =
                query.apply(new GraphTraversalSource(graph)).asAdmin();
        assertThat(ours.getBytecode()).isEqualTo(stock.getBytecode());
        assertThat(ids(ours)).isEqualTo(ids(stock));
        assertThat(ours.getSideEffects().keys())
                .isEqualTo(stock.getSideEffects().keys());
        assertThat(ours.getGValueManager().getVariableNames())
                .isEqualTo(stock.getGValueManager().getVariableNames());
        assertThat(Steps.deep(ours))
                .allSatisfy(step -> assertThat(TraversalHelper.getRootTraversal(step.getTraversal()) == ours)
                        .isTrue());

        List<?> results = ours.toList();
        assertThat(results).isEqualTo(stock.toList());
        assertThat(ours.hasNext()).isFalse();
        assertThat(ours.toList()).isEmpty();
        assertThatThrownBy(() -> ((GraphTraversal<?, ?>) ours).id()).hasMessageContaining("no longer be modulated");
        assertThat(g.getBytecode().isEmpty()).isTrue();
    }

    @Test
    void aListHoldsWhatIsLeft() {
        GraphTraversal<?, Integer> numbers = g.inject(1, 1, 2).barrier();
        assertThat(numbers.next()).isEqualTo(1);
        assertThat(numbers.toList()).containsExactly(1, 2);
    }

    private static List<String> ids(Traversal.Admin<?, ?> traversal) {
        return Steps.deep(traversal).stream().map(Step::getId).toList();
    }
}
