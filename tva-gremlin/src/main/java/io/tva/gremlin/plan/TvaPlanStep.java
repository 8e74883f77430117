package io.tva.gremlin.plan;

import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Execution;
import io.tva.gremlin.exec.Plan;
import io.tva.gremlin.exec.Run;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.View;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Plan}. Only its results become traversers. Its children are the steps that run as TinkerPop's own. */
public final class TvaPlanStep<S, E> extends AbstractStep<S, E> implements TraversalParent, Profiling {
    private final transient Plan plan;
    private final transient Set<TraverserRequirement> requirements;
    /** In a child traversal, what the plan reads of the traversers that it starts from; null at the root. */
    private final transient @Nullable Carried input;

    private transient View view;
    private transient List<Traversal.Admin<Object, Object>> bridged;
    private transient @Nullable MutableMetrics metrics;
    private transient @Nullable Execution execution;

    TvaPlanStep(
            Traversal.Admin<?, ?> traversal,
            Plan plan,
            View view,
            List<Traversal.Admin<Object, Object>> bridged,
            Set<TraverserRequirement> requirements,
            @Nullable Carried input) {
        super(traversal);
        this.plan = plan;
        this.view = view;
        this.bridged = bridged;
        this.requirements = requirements;
        this.input = input;
    }

    public Plan plan() {
        return plan;
    }

    public View view() {
        return view;
    }

    /** Whether {@link #restartIn} gives what a new traversal would: the plan has no state outside a run. */
    public boolean isRepeatable() {
        return bridged.isEmpty() && getTraversal().getSideEffects().keys().isEmpty();
    }

    /** Takes TinkerPop's own measuring out of the bridged steps, which {@code profile()} already lists among the operators. */
    public void profileOnlyOperators() {
        for (Traversal.Admin<?, ?> child : bridged) {
            for (Step<?, ?> step : Steps.deep(child)) {
                if (step instanceof ProfileStep<?>) {
                    step.getTraversal().removeStep(Steps.indexOf(step));
                }
            }
        }
    }

    /** Starts again in another view of the same kind. */
    public void restartIn(View other) {
        reset();
        view = other;
    }

    /** For a plan at the root that has not begun: adds all its results to a list, and makes no traversers of them. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The plan decides the type, and a value may be null.
    public void drainInto(List<E> results) {
        Lookahead.checkInterrupt();
        for (Execution running = start(); running.advance(); ) {
            E value = (E) running.value();
            for (long left = running.bulk(); left > 0; left--) {
                Lookahead.checkInterrupt();
                results.add(value);
            }
        }
    }

    /** The stock method learns of the end by an exception, whose unwinding costs as much as a point query. */
    @Override
    public boolean hasNext() {
        if (nextEnd instanceof EmptyTraverser<?>) {
            Lookahead.checkInterrupt();
            Traverser.Admin<E> found = advance();
            if (found == null) {
                return false;
            }
            nextEnd = found;
        }
        return true;
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        Traverser.Admin<E> found = advance();
        if (found == null) {
            throw FastNoSuchElementException.instance();
        }
        return found;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The plan decides the type, and a value may be null.
    private Traverser.@Nullable Admin<E> advance() {
        Execution running = execution == null ? start() : execution;
        boolean more = running.advance();
        if (!more && input != null && starts.hasNext()) {
            // Its parent has given it new starts without a reset.
            running = start();
            more = running.advance();
        }
        if (!more) {
            return null;
        }
        return input != null && running.carriesMore()
                ? (Traverser.Admin<E>) running.traverser()
                : getTraversal()
                        .getTraverserGenerator()
                        .generate((E) running.value(), (Step<E, ?>) this, running.bulk());
    }

    @SuppressWarnings("unchecked") // The plan takes any traverser.
    private Execution start() {
        Execution started = new Execution(new Run(plan, view, getTraversal(), bridged), input == null ? metrics : null);
        if (input != null) {
            started.startFrom((Iterator<Traverser.Admin<Object>>) (Iterator<?>) starts, input);
        }
        execution = started;
        return started;
    }

    @Override
    public void setMetrics(MutableMetrics given) {
        metrics = given;
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop lets the caller name the types.
    public <A, B> List<Traversal.Admin<A, B>> getLocalChildren() {
        return (List<Traversal.Admin<A, B>>) (List<?>) bridged;
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return requirements;
    }

    @Override
    public void setTraversal(Traversal.Admin<?, ?> parent) {
        super.setTraversal(parent);
        for (int i = 0; i < bridged.size(); i++) {
            bridged.get(i).setParent(this);
            bridged.get(i).setSideEffects(parent.getSideEffects());
        }
    }

    @Override
    public void reset() {
        super.reset();
        execution = null;
    }

    @Override
    public TvaPlanStep<S, E> clone() {
        TvaPlanStep<S, E> clone = (TvaPlanStep<S, E>) super.clone();
        clone.bridged = bridged.stream().map(Traversal.Admin::clone).toList();
        return clone;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, plan);
    }
}
