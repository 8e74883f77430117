package io.tva.gremlin.strategy;

import io.tva.gremlin.step.NamedKeys;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.LifecycleKey;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;

/**
 * Applies a strategy that hides vertex properties, and keeps it from hiding the lifecycle keys of the vertices that it shows.
 * Those are not stored, so no criterion was written for them, and a missing {@code ~end} would say that a version is current.
 */
final class LifecycleSparing extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private final TraversalStrategy<?> hiding;

    private LifecycleSparing(TraversalStrategy<?> hiding) {
        this.hiding = hiding;
    }

    /** What to apply in place of a strategy. */
    static TraversalStrategy<?> around(TraversalStrategy<?> strategy) {
        boolean hides = (strategy instanceof SubgraphStrategy subgraph && subgraph.getVertexPropertyCriterion() != null)
                || (strategy instanceof PartitionStrategy partition && partition.isIncludeMetaProperties());
        return hides ? new LifecycleSparing(strategy) : strategy;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        List<String> named = steps.stream()
                .filter(step -> !(step instanceof ElementMapStep<?, ?>))
                .flatMap(step -> NamedKeys.read(step).stream())
                .filter(key -> LifecycleKey.of(key) != null)
                .map(String::valueOf)
                .toList();
        if (named.isEmpty()) {
            hiding.apply(traversal);
        } else if (hiding instanceof SubgraphStrategy subgraph) {
            showing(named, subgraph).apply(traversal);
        } else {
            // Its filter is partly a lambda, which cannot be told to pass a key.
            throw new IllegalArgumentException("A PartitionStrategy with includeMetaProperties would hide "
                    + named.get(0) + " from values(), properties() and valueMap(). Read it with by() or elementMap()");
        }
        steps.forEach(LifecycleSparing::readDirectly);
    }

    private static SubgraphStrategy showing(List<String> keys, SubgraphStrategy subgraph) {
        return SubgraphStrategy.build()
                .vertices(subgraph.getVertexCriterion())
                .edges(subgraph.getEdgeCriterion())
                .checkAdjacentVertices(subgraph.getConfiguration().getBoolean(SubgraphStrategy.CHECK_ADJACENT_VERTICES))
                .vertexProperties(__.or(
                        __.hasKey(P.within(keys)),
                        subgraph.getVertexPropertyCriterion().asAdmin().clone()))
                .create();
    }

    /** Takes away the filter that SubgraphStrategy has given a {@code by()} of a lifecycle key. */
    private static void readDirectly(Step<?, ?> step) {
        if (step instanceof TraversalParent parent) {
            for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
                if (child instanceof ValueTraversal<?, ?> value && LifecycleKey.of(value.getPropertyKey()) != null) {
                    value.setBypassTraversal(null);
                }
            }
        }
    }
}
