package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Bridge;
import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Dedup;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.FeedStep;
import io.tva.gremlin.exec.Moves;
import io.tva.gremlin.exec.Tests;
import io.tva.gremlin.step.Copies;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TreeSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.structure.PropertyType;

/** Plans the steps that have no operator, to run as TinkerPop's own in the middle of a plan. */
final class Bridging {
    /** What the traversers that those steps get must be able to do. */
    final Set<TraverserRequirement> requirements = EnumSet.of(TraverserRequirement.OBJECT, TraverserRequirement.BULK);

    private final Planner planner;
    private final List<Bridged> bridged = new ArrayList<>(0);

    Bridging(Planner planner) {
        this.planner = planner;
    }

    /** Whether a step gives at most one result for each traverser, whatever came before it. */
    static boolean isPerRow(Step<?, ?> step) {
        return (step instanceof MapStep<?, ?> || step instanceof FilterStep<?> || step instanceof SideEffectStep<?>)
                && !Traits.any(Traits.own(step), Traits.STATEFUL);
    }

    void translate(Step<?, ?> step, Chain chain) {
        int traits = Traits.of(step);
        Carried reads = planner.liveness.of(step);
        boolean readsLoops =
                !chain.loops.isEmpty() && Traits.any(traits, Traits.READS_LOOPS | Traits.LAMBDA | Traits.OPAQUE);
        require(step, isPerRow(step) ? reads : reads.and(chain.after), readsLoops);
        Bridge bridge = new Bridge(indexOf(step, chain), step, readsLoops ? chain.loops : List.of());
        if (isPerRow(step)) {
            Expression expression = bridge.asExpression(varies(step));
            chain.add(step instanceof MapStep<?, ?> ? expression.asMap() : expression.asFilter());
            return;
        }
        if (step instanceof SideEffectCapStep<?, ?>) {
            chain.add(Tests.NEVER.asFilter());
        } else if (step instanceof FoldStep<?, ?>) {
            // TinkerPop's fold with a function takes a traverser once, whatever its bulk.
            chain.add(Moves.UNBULK);
        }
        cutForKeys(step, chain);
        chain.add(bridge.asOperation(chain.after));
        chain.assume(chain.after);
        chain.ordered = true;
    }

    /** Moves each of the steps into a traversal of its own. Until now, planning has needed them where they were. */
    List<Traversal.Admin<Object, Object>> takeSteps() {
        List<Traversal.Admin<Object, Object>> traversals = new ArrayList<>(bridged.size());
        for (Bridged each : bridged) {
            // The report of fail() shows the bytecode of the traversal that the step is in.
            Traversal.Admin<Object, Object> traversal =
                    new DefaultTraversal<>(each.step.getTraversal().getBytecode());
            traversal.setSideEffects(planner.root.getSideEffects());
            traversal.addStep(new FeedStep(traversal));
            each.step.clearLabels();
            traversal.addStep(each.step);
            traversals.add(traversal);
            if (planner.mixesViews && each.step instanceof TraversalParent parent) {
                planChildren(parent, each.labels);
            }
        }
        return traversals;
    }

    /** An unrolled loop meets its steps several times. */
    @SuppressWarnings("ReferenceEquality") // Two steps may well be equal.
    private int indexOf(Step<?, ?> step, Chain chain) {
        for (int i = 0; i < bridged.size(); i++) {
            if (bridged.get(i).step == step) {
                return i;
            }
        }
        bridged.add(new Bridged(step, Set.copyOf(chain.labels)));
        return bridged.size() - 1;
    }

    private void require(Step<?, ?> step, Carried carried, boolean loops) {
        requirements.add(TraverserRequirement.SIDE_EFFECTS);
        requirements.addAll(step.getRequirements());
        if (carried.trail()) {
            requirements.add(carried.path() ? TraverserRequirement.PATH : TraverserRequirement.LABELED_PATH);
        }
        if (loops) {
            requirements.add(TraverserRequirement.SINGLE_LOOP);
            requirements.add(TraverserRequirement.NESTED_LOOP);
        }
    }

    /** Whether a step has a child whose answer may change within a window, and none that looks at the whole of it. */
    private boolean varies(Step<?, ?> step) {
        if (!planner.windowed
                || !(step instanceof TraversalParent parent)
                || Traits.any(Traits.own(step), Traits.WHOLE_WINDOW)) {
            return false;
        }
        boolean anyExact = false;
        for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
            anyExact |= ChildPlans.varies(planner, child);
        }
        if (anyExact && Traits.any(Traits.of(step), Traits.WHOLE_WINDOW)) {
            throw new IllegalArgumentException(
                    "In a range, " + nameOf(step)
                            + " cannot be exact: one of its child traversals counts, orders, limits or"
                            + " collects over the whole window, and another may change within it. Ask it without the range, and end it with overTime(from, to)");
        }
        return anyExact;
    }

    /** A barrier reads its keys of each row, so they must not change within the row's window. They are planned from copies. */
    private void cutForKeys(Step<?, ?> step, Chain chain) {
        if (!planner.windowed
                || !(step instanceof TraversalParent parent)
                || Traits.any(Traits.own(step), Traits.WRITES)) {
            return;
        }
        if (!parent.getGlobalChildren().isEmpty()) {
            throw new IllegalArgumentException("In a range, " + nameOf(step)
                    + " cannot be made exact. Ask it without the range, and end it with overTime(from, to)");
        }
        for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
            boolean isGroupValue = step instanceof Grouping<?, ?, ?> group && group.getValueTraversal() == child;
            if (!isGroupValue && !(step instanceof TreeSideEffectStep<?>) && ChildPlans.varies(planner, child)) {
                chain.cutFor(ChildPlans.by(Copies.of(child), chain));
            }
        }
    }

    /** TinkerPop's own steps would compare elements by their views too, and know nothing of windows. */
    private void planChildren(TraversalParent parent, Set<String> labels) {
        for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
            List<Step<?, ?>> steps = StepTree.steps(child);
            boolean exact = planner.windowed && !Traits.any(Traits.of(child), Traits.WHOLE_WINDOW);
            if (parent instanceof Grouping<?, ?, ?> group && group.getValueTraversal() == child) {
                planAroundBarriers(steps, labels);
            } else if (!steps.isEmpty()) {
                planner.planInChild(steps, labels, exact, Carried.NOTHING);
            }
        }
    }

    /** A group works on the barriers of its value's traversal itself, so those stay as they are. */
    private void planAroundBarriers(List<Step<?, ?>> steps, Set<String> labels) {
        Carried[] needs = planner.liveness.before(steps, Carried.NOTHING);
        int start = 0;
        for (int end = 0; end <= steps.size(); end++) {
            if (end < steps.size() && !(steps.get(end) instanceof Barrier<?>)) {
                continue;
            }
            if (start < end) {
                planner.planInChild(steps.subList(start, end), labels, false, needs[end]);
            }
            if (end < steps.size() && steps.get(end) instanceof TraversalParent barrier) {
                planChildren(barrier, labels);
                if (barrier instanceof DedupGlobalStep<?> dedup
                        && dedup.getLocalChildren().isEmpty()
                        && dedup.getScopeKeys().isEmpty()) {
                    dedup.modulateBy(__.map(traverser -> Dedup.versionOf(traverser.get()))
                            .asAdmin());
                }
            }
            start = end + 1;
        }
    }

    /** The name that users write, such as {@code format()}. */
    private static String nameOf(Step<?, ?> step) {
        String name = step instanceof PropertyMapStep<?, ?> map
                ? (map.getReturnType() == PropertyType.VALUE ? "ValueMap" : "PropertyMap")
                : step.getClass().getSimpleName().replaceAll("^Traversal|(Global|Local|SideEffect)?Step$", "");
        return name.isEmpty() ? "a custom step" : Character.toLowerCase(name.charAt(0)) + name.substring(1) + "()";
    }

    /** A step, with the labels that rows may have when they reach it. */
    private record Bridged(Step<?, ?> step, Set<String> labels) {}
}
