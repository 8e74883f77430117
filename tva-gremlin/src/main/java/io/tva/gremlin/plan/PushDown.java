package io.tva.gremlin.plan;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.access.IdLookup;
import io.tva.gremlin.step.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** Takes the filters that follow a scan or a hop out of the traversal, for that step to apply. */
public final class PushDown {
    /** For more ids than this, one scan of a vertex's edges is likely to be cheaper than a lookup for each. */
    private static final int MOST_LOOKUPS = 16;

    private PushDown() {}

    public static ElementFilter filtersAfter(Step<?, ?> step) {
        List<HasContainer> containers = new ArrayList<>();
        for (Step<?, ?> next = step.getNextStep();
                next instanceof NoOpBarrierStep<?> || isPlainHas(next);
                next = next.getNextStep()) {
            if (next instanceof HasStep<?> has) {
                containers.addAll(has.getHasContainers());
                Steps.absorb(has);
            }
        }
        return ElementFilter.of(containers);
    }

    public static Hop hop(VertexStep<?> step, ElementFilter filter) {
        return new Hop(
                step.getDirection(),
                Arrays.asList(step.getEdgeLabels()),
                step.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE,
                filter,
                fewIds(step.returnsVertex() ? filter : filterOnFarEnd(step)));
    }

    /** The same hop with another filter. */
    static Hop filtered(Hop hop, ElementFilter filter) {
        Set<Object> ends =
                hop.neighbourIds() == null && hop.target() == ElementKind.VERTEX ? fewIds(filter) : hop.neighbourIds();
        return new Hop(hop.direction(), hop.labels(), hop.target(), filter, ends);
    }

    /** Whether a step goes from the edges that a hop reaches to the end that they were not reached from. */
    static boolean reachesFarEnd(VertexStep<?> hop, Step<?, ?> move) {
        return move instanceof EdgeOtherVertexStep
                || (move instanceof EdgeVertexStep end
                        && end.getDirection() != Direction.BOTH
                        && end.getDirection() == hop.getDirection().opposite());
    }

    private static @Nullable Set<Object> fewIds(ElementFilter filter) {
        Set<Object> ids = filter.isEmpty() ? null : IdLookup.candidates(filter);
        return ids != null && ids.size() <= MOST_LOOKUPS ? ids : null;
    }

    /** The filter in {@code outE().where(inV().has(..))} or {@code outE().inV().has(..)}. It stays where it is. */
    private static ElementFilter filterOnFarEnd(VertexStep<?> step) {
        Step<?, ?> next = step.getNextStep();
        while (next instanceof HasStep<?>) {
            next = next.getNextStep();
        }
        Step<?, ?> move = next instanceof TraversalFilterStep<?> where
                ? where.getFilterTraversal().getStartStep()
                : next;
        Step<?, ?> after =
                move.getNextStep() instanceof NoOpBarrierStep<?> barrier ? barrier.getNextStep() : move.getNextStep();
        // A count or a fold further on would yield a result even for an edge that the filter rejects.
        boolean decides = move == next || after.getNextStep() instanceof EmptyStep<?, ?>;
        return reachesFarEnd(step, move) && decides && isPlainHas(after)
                ? ElementFilter.of(((HasStep<?>) after).getHasContainers())
                : ElementFilter.NONE;
    }

    /** A subclass of HasContainer may test something else than its key and predicate say. */
    static boolean isPlainHas(Step<?, ?> step) {
        if (!(step instanceof HasStep<?> has)) {
            return false;
        }
        for (HasContainer container : has.getHasContainers()) {
            if (container.getClass() != HasContainer.class) {
                return false;
            }
        }
        return true;
    }
}
