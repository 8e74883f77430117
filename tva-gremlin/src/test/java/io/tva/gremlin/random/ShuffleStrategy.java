package io.tva.gremlin.random;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Makes TinkerPop's own steps list elements and properties in a random order, as another graph would be free to. */
final class ShuffleStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1;

    private final Random random = new Random(1);

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : List.copyOf(traversal.getSteps())) {
            if (step instanceof GraphStep<?, ?> scan
                    && step.getClass() == GraphStep.class
                    && scan.getIds() != null
                    && scan.getIds().length == 0) {
                shuffle(
                        scan,
                        TraversalHelper.getRootTraversal(traversal).getGraph().orElseThrow());
            } else if (step instanceof VertexStep<?> hop && step.getClass() == VertexStep.class) {
                replace(hop, shuffled(hop));
            } else if (step instanceof PropertiesStep<?> properties) {
                replace(properties, shuffled(properties));
            }
        }
    }

    private <E extends Element> void shuffle(GraphStep<?, E> scan, Graph graph) {
        scan.setIteratorSupplier(() -> {
            Iterator<? extends Element> all = scan.returnsVertex() ? graph.vertices() : graph.edges();
            return shuffled(IteratorUtils.map(all, scan.getReturnClass()::cast));
        });
    }

    private <E extends Element> Step<?, ?> shuffled(VertexStep<E> hop) {
        return new VertexStep<E>(hop.getTraversal(), hop.getReturnClass(), hop.getDirection(), hop.getEdgeLabels()) {
            private static final long serialVersionUID = 1;

            @Override
            protected Iterator<E> flatMap(Traverser.Admin<Vertex> traverser) {
                return shuffled(super.flatMap(traverser));
            }
        };
    }

    private <E> Step<?, ?> shuffled(PropertiesStep<E> step) {
        return new PropertiesStep<E>(step.getTraversal(), step.getReturnType(), step.getPropertyKeys()) {
            private static final long serialVersionUID = 1;

            @Override
            protected Iterator<E> flatMap(Traverser.Admin<Element> traverser) {
                return shuffled(super.flatMap(traverser));
            }
        };
    }

    private <E> Iterator<E> shuffled(Iterator<E> items) {
        List<E> all = IteratorUtils.list(items);
        Collections.shuffle(all, random);
        return all.iterator();
    }

    private static void replace(Step<?, ?> old, Step<?, ?> replacement) {
        Traversal.Admin<?, ?> traversal = old.getTraversal();
        int index = TraversalHelper.stepIndex(old, traversal);
        TraversalHelper.copyLabels(old, replacement, false);
        traversal.removeStep(index).addStep(index, replacement);
    }
}
