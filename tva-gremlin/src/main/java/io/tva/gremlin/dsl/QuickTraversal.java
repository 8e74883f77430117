package io.tva.gremlin.dsl;

import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.strategy.TvaStrategies;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;

/**
 * The traversal that a source starts. Building and preparing a short one takes longer than running it, so this leaves out the
 * work that TinkerPop's own class does twice, or does anew for each traversal.
 */
@SuppressWarnings("unchecked") // The generated class overrides iterate() with a raw type.
final class QuickTraversal<S, E> extends DefaultTvaTraversal<S, E> {
    /** The ids that TinkerPop gives the first steps of a root traversal. */
    private static final String[] IDS =
            IntStream.range(0, 64).mapToObj(QuickTraversal::id).toArray(String[]::new);

    /** Their constructors have joined their children to the traversal. Doing so again walks every descendant. */
    private static final Set<Class<?>> JOINED = Set.of(
            UnionStep.class,
            TraversalMapStep.class,
            TraversalFlatMapStep.class,
            TraversalFilterStep.class,
            WhereTraversalStep.class,
            LocalStep.class,
            NotStep.class,
            AndStep.class,
            OrStep.class,
            CoalesceStep.class);

    private int added;

    /** It takes over the source's bytecode, so the source must be a copy made for it. */
    QuickTraversal(TvaTraversalSource source) {
        super(source);
    }

    /** It takes over the steps of a traversal that TinkerPop's source has started. */
    QuickTraversal(GraphTraversal.Admin<S, E> started) {
        super((TvaTraversalSource) started.getTraversalSource().orElseThrow(), started);
        added = steps.size();
        setGValueManager(started.getGValueManager());
    }

    @Override
    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The new step decides the type. Traversals may be equal.
    public <E2> GraphTraversal.Admin<S, E2> addStep(Step<?, E2> step) {
        link(steps.size(), step);
        if (!JOINED.contains(step.getClass()) || step.getTraversal() != this) {
            step.setTraversal(this);
        }
        return (QuickTraversal<S, E2>) this;
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop lets the caller name the types.
    public <S2, E2> Traversal.Admin<S2, E2> addStep(int index, Step<?, ?> step) {
        link(index, step);
        step.setTraversal(this);
        return (QuickTraversal<S2, E2>) this;
    }

    @Override
    public void applyStrategies() {
        if (locked || parent != EmptyStep.instance() || !(strategies instanceof TvaStrategies own)) {
            super.applyStrategies();
            return;
        }
        own.applyTo(this);
        for (int i = 0; i < steps.size(); i++) {
            // A strategy may have replaced the step that reduces a group's values.
            if (steps.get(i) instanceof Grouping<?, ?, ?> group) {
                group.resetBarrierFromValueTraversal();
            }
        }
        lock();
    }

    @Override
    @SuppressWarnings("unchecked") // The only step gives the traversal's results.
    public List<E> toList() {
        if (locked || closed) {
            return super.toList();
        }
        applyStrategies();
        if (steps.size() != 1
                || !(steps.get(0) instanceof TvaPlanStep<?, ?> plan
                        && plan.getLocalChildren().isEmpty())) {
            return super.toList();
        }
        // Such a plan has no step of TinkerPop's that would need closing.
        notifyClose();
        List<E> results = new ArrayList<>();
        ((TvaPlanStep<S, E>) plan).drainInto(results);
        return results;
    }

    @SuppressWarnings("unchecked") // Neighbouring steps agree on the type between them.
    private void link(int index, Step<?, ?> newStep) {
        if (locked) {
            throw Traversal.Exceptions.traversalIsLocked();
        }
        Step<Object, Object> step = (Step<Object, Object>) newStep;
        steps.add(index, step);
        step.setId(added < IDS.length ? IDS[added] : id(added));
        added++;
        Step<Object, Object> previous = index == 0 ? EmptyStep.instance() : steps.get(index - 1);
        Step<Object, Object> next = index + 1 == steps.size() ? EmptyStep.instance() : steps.get(index + 1);
        step.setPreviousStep(previous);
        step.setNextStep(next);
        previous.setNextStep(step);
        next.setPreviousStep(step);
    }

    private static String id(int position) {
        return position + ".0.0()";
    }
}
