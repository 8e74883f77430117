package io.tva.gremlin.strategy;

import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.Copies;
import io.tva.gremlin.step.Steps;
import java.util.ArrayList;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ClassFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Makes the time steps keep to a PartitionStrategy and a SubgraphStrategy. Those filter only what TinkerPop's own steps
 * find, but another version of an element may be in another partition, or outside the subgraph. So each version is tested
 * as {@code V()} or {@code E()} would test it.
 */
public final class TvaVisibilityStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaVisibilityStrategy INSTANCE = new TvaVisibilityStrategy();

    private TvaVisibilityStrategy() {}

    public static TvaVisibilityStrategy instance() {
        return INSTANCE;
    }

    /** A vertex program applies the strategies to its own steps. If those two came before it, they would be applied twice. */
    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(VertexProgramStrategy.class);
    }

    /** They then treat the filters added here as they do their own. */
    @Override
    public Set<Class<? extends DecorationStrategy>> applyPost() {
        return Set.of(SubgraphStrategy.class, PartitionStrategy.class, TvaTimePredicateStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (!root.isRoot()) {
            return;
        }
        for (Step<?, ?> step : Steps.deep(root)) {
            if (TimeTravel.calledBy(step) != null) {
                root.getStrategies().getStrategy(SubgraphStrategy.class).ifPresent(subgraph -> keepTo(subgraph, step));
                root.getStrategies()
                        .getStrategy(PartitionStrategy.class)
                        .ifPresent(partition -> keepTo(partition, step));
            }
        }
    }

    private static void keepTo(PartitionStrategy partition, Step<?, ?> travel) {
        P<String> readable = P.within(new ArrayList<>(partition.getReadPartitions()));
        Steps.insertAfter(
                travel, new HasStep<>(travel.getTraversal(), new HasContainer(partition.getPartitionKey(), readable)));
    }

    private static void keepTo(SubgraphStrategy subgraph, Step<?, ?> travel) {
        if (subgraph.getVertexCriterion() != null
                && subgraph.getConfiguration().getBoolean(SubgraphStrategy.CHECK_ADJACENT_VERTICES)) {
            // SubgraphStrategy will put its criterion after each of these moves.
            require(travel, Edge.class, __.and(__.outV(), __.inV()));
        }
        require(travel, Edge.class, subgraph.getEdgeCriterion());
        require(travel, Vertex.class, subgraph.getVertexCriterion());
    }

    /** Adds a filter for the elements of one type. Which type a time step yields is not known beforehand. */
    @SuppressWarnings("unchecked") // OrStep only reads its array of branches.
    private static void require(Step<?, ?> travel, Class<?> type, @Nullable Traversal<?, ?> criterion) {
        if (criterion != null) {
            // In a range, each branch also runs by itself to find where its answer changes, so each tests the type.
            Traversal<Object, ?> passes = ofType(type, true).filter(Copies.of(criterion.asAdmin()));
            Steps.insertAfter(travel, new OrStep<>(travel.getTraversal(), ofType(type, false), passes));
        }
    }

    private static GraphTraversal<Object, Object> ofType(Class<?> type, boolean wanted) {
        GraphTraversal.Admin<Object, Object> filter = __.start().asAdmin();
        return filter.addStep(new ClassFilterStep<>(filter, type, wanted));
    }
}
