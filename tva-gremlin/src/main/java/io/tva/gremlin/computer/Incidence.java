package io.tva.gremlin.computer;

import io.tva.gremlin.access.Hop;
import io.tva.gremlin.step.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A traversal from a vertex to its edges that is only a hop and some {@code has} steps, such as {@code outE('route').has('dist',
 * lt(500))}. No program can change its results, so they are worked out once, for all vertices.
 */
record Incidence(Direction direction, List<String> labels, List<HasContainer> tests) {
    /** Null if the traversal is of another form. */
    static @Nullable Incidence of(Traversal.Admin<?, ?> traversal) {
        if (!(traversal.getStartStep() instanceof VertexStep<?> hop && hop.returnsEdge())
                || hop.getClass() != VertexStep.class) {
            return null;
        }
        List<HasContainer> tests = new ArrayList<>();
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (Step<?, ?> step : steps.subList(1, steps.size())) {
            if (step.getClass() != HasStep.class) {
                return null;
            }
            tests.addAll(((HasStep<?>) step).getHasContainers());
        }
        return new Incidence(hop.getDirection(), Arrays.asList(hop.getEdgeLabels()), tests);
    }

    /** Whether the edge with a handle has one of some labels. If none is given, every edge does. */
    static IntPredicate labelTest(Moment moment, List<String> labels) {
        if (labels.isEmpty()) {
            return edge -> true;
        }
        int[] codes = Hop.codes(moment.names(), labels);
        return edge -> ArrayUtils.contains(codes, moment.edgeLabel(edge));
    }

    static Stream<Direction> sides(Direction direction) {
        return direction == Direction.BOTH ? Stream.of(Direction.OUT, Direction.IN) : Stream.of(direction);
    }

    /** The same edges, seen from their other ends. */
    Incidence reversed() {
        return new Incidence(direction.opposite(), labels, tests);
    }

    /** The edges that lead to vertices of the graph, with one array for each direction. */
    Adjacency[] select(ArrayGraph graph, Crew crew) {
        Shape shape = graph.shape;
        IntPredicate hasLabel = labelTest(shape.moment, labels);
        return sides(direction)
                .map(side -> shape.adjacency(side, crew))
                .map(all -> labels.isEmpty() && tests.isEmpty() && shape.hasAllVertices()
                        ? all
                        : all.keep((vertex, slot) -> shape.has(all.neighbours[slot])
                                && hasLabel.test(all.edges[slot])
                                && (tests.isEmpty()
                                        || HasContainer.testAll(new ArrayEdge(graph, all, vertex, slot), tests))))
                .toArray(Adjacency[]::new);
    }
}
