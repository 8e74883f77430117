package io.tva.gremlin.plan;

import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.exec.Bridge;
import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Carrying;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Merge;
import io.tva.gremlin.exec.Operation;
import io.tva.gremlin.exec.Pipeline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The operations of one traversal while it is being planned, with what is known about the rows at their end. */
final class Chain {
    final Planner planner;
    final List<Operation> operations = new ArrayList<>();
    /** The labels that rows may have by now. */
    final Set<String> labels;
    /** The enclosing loops, outermost first. */
    final List<Bridge.Loop> loops;
    /** Whether it is a child that has to be exact at each instant, so that even its {@code dedup} is. */
    final boolean exact;

    /** What the present step's successors read. */
    Carried after = Carried.NOTHING;
    /** Whether its parent asks only for a first result. */
    boolean stopsEarly;
    /** Whether its parent asks only whether there is a result. */
    boolean isTest;
    /** Whether the rows have an order that a user may rely on. */
    boolean ordered;
    /** Whether a loop, which may be endless, comes before. */
    boolean afterLoop;
    /** Where a {@code where} test keeps the rows that it started from. */
    int startsRegister = -1;

    private boolean keepsPath;
    private boolean hasTrail;
    private boolean hasSack;
    /** The hops since the rows were last known to differ from each other. */
    private int hops;
    /** The scan or hop that a {@code has} may still be pushed into, or -1. */
    private int anchor = -1;
    /** Whether a filter stands between, which a predicate that may throw must not overtake. */
    private boolean anchorIsGuarded;
    /** The merges that only hops and filters have followed. */
    private final IntArrayList openMerges = new IntArrayList(0);

    Chain(Planner planner, Set<String> labels, List<Bridge.Loop> loops, boolean exact) {
        this.planner = planner;
        this.labels = labels;
        this.loops = loops;
        this.exact = exact;
    }

    /** A chain for a child traversal that starts from this one's rows. */
    Chain child(List<Bridge.Loop> childLoops, boolean isExact) {
        Chain child =
                new Chain(planner, labels.isEmpty() ? new HashSet<>() : new HashSet<>(labels), childLoops, isExact);
        child.keepsPath = keepsPath;
        child.hasTrail = hasTrail;
        child.hasSack = hasSack;
        child.ordered = ordered;
        return child;
    }

    /** Takes note that rows go on with what a child has given them. */
    void inherit(Chain child) {
        if (!child.labels.isEmpty()) {
            labels.addAll(child.labels);
        }
        hasTrail |= child.hasTrail;
        keepsPath |= child.keepsPath;
        hasSack |= child.hasSack;
        ordered |= child.ordered;
        afterLoop |= child.afterLoop;
    }

    Pipeline pipeline() {
        return new Pipeline(operations);
    }

    @Nullable
    Operation last() {
        return operations.isEmpty() ? null : operations.get(operations.size() - 1);
    }

    void replaceLast(Operation operation) {
        operations.set(operations.size() - 1, operation);
    }

    void add(Operation operation) {
        operations.add(operation);
        anchor = -1;
        openMerges.clear();
    }

    /** Adds a scan or a hop, which the filters that follow can be pushed into. */
    void addAnchor(Operation operation, int moreHops) {
        operations.add(operation);
        anchor = operations.size() - 1;
        anchorIsGuarded = false;
        hops += moreHops;
    }

    /** Adds a filter that never fails and has no state, so that a comparison may be tested before it. */
    void addPlainFilter(Operation filter) {
        operations.add(filter);
        anchorIsGuarded = true;
    }

    /** The scan or hop that some filters can be pushed into, or -1. */
    int anchorFor(List<HasContainer> containers) {
        for (int i = 0; anchorIsGuarded && i < containers.size(); i++) {
            if (!PredicateRanges.acceptsAnyType(containers.get(i).getPredicate())) {
                return -1;
            }
        }
        return anchor;
    }

    /** In a range, cuts windows until an expression, which the next operation reads, has one answer in each. */
    void cutFor(Expression expression) {
        if (expression.varies()) {
            add(expression.asCut());
        }
    }

    void countHop() {
        hops++;
    }

    /** Adds an operation whose results are new traversers. */
    void addNewRows(Operation operation) {
        add(operation);
        forgetRows();
    }

    void forgetRows() {
        assume(Carried.NOTHING);
        labels.clear();
        hops = 0;
    }

    /** Takes note of what the rows now carry. */
    void assume(Carried carried) {
        keepsPath = carried.path();
        hasTrail = carried.trail();
        hasSack = carried.sack();
    }

    /** Starts to carry what will be read, and stops carrying what will not. */
    void carry(Carried needs) {
        if (needs.path() && !keepsPath) {
            operations.add(Carrying.KEEP_PATH);
        } else if (!needs.trail() && hasTrail) {
            operations.add(Carrying.DROP_TRAIL);
        } else if (!needs.path() && keepsPath) {
            operations.add(Carrying.DROP_PATH);
        }
        if (needs.sack() != hasSack) {
            operations.add(hasSack ? Carrying.DROP_SACK : Carrying.START_SACK);
        }
        hasTrail = needs.path() || (hasTrail && needs.trail());
        keepsPath = needs.path();
        hasSack = needs.sack();
    }

    /** Labels the current objects with those of some labels that will be read. */
    void label(Set<String> given, Carried needs) {
        Set<String> read = new LinkedHashSet<>();
        for (String label : given) {
            if (!Graph.Hidden.isHidden(label) && needs.includes(label)) {
                read.add(label);
            }
        }
        if (!read.isEmpty()) {
            operations.add(Carrying.label(Collections.unmodifiableSet(read)));
            labels.addAll(read);
            hasTrail = true;
            hops = 0;
        }
    }

    /** Before a costly step, merges equal rows if there are likely to be many and nothing tells them apart. */
    void mergeBefore(Step<?, ?> step) {
        if (wouldMerge()) {
            openMerges.add(operations.size());
            operations.add(
                    ignoresOrder(step)
                            ? Merge.IN_ANY_ORDER
                            : isReadToTheEnd(step)
                                    ? new Merge(Integer.MAX_VALUE, false)
                                    : new Merge(Merge.LAZY, !afterLoop));
            anchor = -1;
            hops = hopsWorthMerging() - 1;
        }
    }

    /** The same, for a step that is costly only if its children go to other elements. */
    void mergeBeforeIfItMoves(Step<?, ?> step) {
        if (wouldMerge() && Traits.any(Traits.of(step), Traits.MOVES)) {
            mergeBefore(step);
        }
    }

    private boolean wouldMerge() {
        return hops >= hopsWorthMerging() && !keepsPath && !hasSack && planner.mayMerge() && !(last() instanceof Merge);
    }

    private int hopsWorthMerging() {
        return stopsEarly || hasTrail || planner.windowed ? 3 : 2;
    }

    /** Adds a {@code dedup} of the current objects. Bulks no longer matter to the merges that lead up to it. */
    void addPlainDedup(Operation dedup) {
        if (!hasTrail && loops.isEmpty()) {
            openMerges.forEach(index -> operations.set(index, dedup));
        }
        add(dedup);
        hops = 1;
    }

    /** Whether the rows that reach a step go through nothing but hops and filters, and are then counted. */
    private static boolean ignoresOrder(Step<?, ?> step) {
        Step<?, ?> next = step;
        while (next instanceof VertexStep<?>
                || next instanceof EdgeVertexStep
                || next instanceof HasStep<?>
                || next instanceof PropertiesStep<?>) {
            next = next.getNextStep();
        }
        return next instanceof CountGlobalStep<?>
                || (next instanceof GroupCountStep<?, ?> && !Traits.any(Traits.of(next), Traits.EFFECT));
    }

    /** Whether every row that reaches a step is sure to be asked for. */
    private static boolean isReadToTheEnd(Step<?, ?> step) {
        for (Step<?, ?> next = step;
                !(next instanceof EmptyStep<?, ?> || next instanceof RangeGlobalStepContract<?>); ) {
            if (next instanceof ReducingBarrierStep<?, ?>
                    || next instanceof OrderGlobalStep<?, ?>
                    || next instanceof SupplyingBarrierStep<?, ?>) {
                return true;
            }
            next = (next instanceof RepeatStep.RepeatEndStep<?>
                            ? next.getTraversal().getParent().asStep()
                            : next)
                    .getNextStep();
        }
        return false;
    }
}
