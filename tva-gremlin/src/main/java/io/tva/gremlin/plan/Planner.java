package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Operation;
import io.tva.gremlin.exec.Plan;
import io.tva.gremlin.exec.Reducer;
import io.tva.gremlin.exec.ScanOperation;
import io.tva.gremlin.exec.SharedReduction;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.jspecify.annotations.Nullable;

/** Turns a traversal into a {@link Plan}, and puts one {@link TvaPlanStep} in place of its steps. */
public final class Planner {
    final Traversal.Admin<?, ?> root;
    final View view;
    /** Whether rows may carry windows. */
    final boolean windowed;
    /** Whether elements of several views may meet, which are then compared by id or by version. */
    final boolean mixesViews;

    /** With windows, the side effects that steps collect into, as opposed to those that the source was only given. */
    final Set<String> collected;

    final Liveness liveness;
    final Bridging bridging = new Bridging(this);

    /** Null unless rows may carry windows. */
    final @Nullable MergeChecks mergeChecks;

    private final int traits;
    private int registers;

    private Planner(Traversal.Admin<?, ?> root, View view, int traits, @Nullable Set<String> collected) {
        this.root = root;
        this.view = view;
        this.traits = traits;
        this.windowed = view instanceof Window || Traits.any(traits, Traits.OPENS_WINDOWS);
        this.mixesViews = windowed || Traits.any(traits, Traits.TRAVELS | Traits.OPAQUE);
        this.mergeChecks = windowed ? new MergeChecks(root, traits) : null;
        this.liveness = new Liveness(traits, windowed);
        this.collected = collected != null
                ? collected
                : windowed && Traits.any(traits, Traits.EFFECT) ? collectedIn(root) : Set.of();
    }

    /**
     * Whether a traversal is better off with TinkerPop's own steps. Those that write or run a user's code gain nothing from
     * batches, and expect TinkerPop's exact order of events.
     */
    public static boolean suitsStockSteps(Traversal.Admin<?, ?> root, int traits) {
        return Traits.any(traits, Traits.WRITES | Traits.LAMBDA | Traits.OPAQUE | Traits.FAILS)
                || dependsOnMerging(root, traits);
    }

    /** Whether a traversal's results may depend on how TinkerPop splits and merges its traversers. */
    public static boolean dependsOnMerging(Traversal.Admin<?, ?> root, int traits) {
        return Traits.any(traits, Traits.REQUIREMENTS)
                || Traits.noticesMerges(traits, root.getSideEffects().getSackInitialValue() != null)
                || hasSackRules(root);
    }

    /** Plans a root traversal that has the given {@link Traits} and no placeholders. */
    public static void plan(Traversal.Admin<?, ?> root, int traits) {
        Planner planner = new Planner(root, SourceOptions.view(root), traits, null);
        if (Traits.any(traits, Traits.WRITES) && !(planner.view instanceof PresentView)) {
            throw planner.view.readOnly();
        }
        List<Step<?, ?>> steps = StepTree.steps(root);
        for (int i = 0; Traits.any(traits, Traits.PROFILE) && i < steps.size(); i++) {
            steps = steps.get(i) instanceof ProfileSideEffectStep<?> ? steps.subList(0, i) : steps;
        }
        Chain chain = new Chain(planner, new HashSet<>(), List.of(), false);
        planner.translate(steps, chain, Carried.NOTHING);
        planner.replace(steps, planner.shareOut(chain.operations), null);
    }

    /**
     * Plans some neighbouring steps of a child traversal whose parent runs as TinkerPop's own.
     *
     * @param after what the steps that follow them read
     */
    void planInChild(List<Step<?, ?>> steps, Set<String> labels, boolean exact, Carried after) {
        Planner inner = new Planner(root, view, traits, collected);
        Carried input = liveness.before(steps, after)[0];
        Chain chain = new Chain(inner, new HashSet<>(labels), List.of(), exact);
        chain.assume(input);
        inner.translate(steps, chain, after);
        inner.replace(steps, chain.operations, input);
        bridging.requirements.addAll(inner.bridging.requirements);
    }

    /** Adds the operations of some steps to a chain. */
    void translate(List<Step<?, ?>> steps, Chain chain, Carried after) {
        Carried[] needs = liveness.before(steps, after);
        if (steps.isEmpty() || !GraphSteps.isStart(steps.get(0))) {
            chain.carry(needs[0]);
        }
        for (int i = 0; i < steps.size(); i++) {
            Step<?, ?> step = steps.get(i);
            Set<String> labels = StepTree.labels(step);
            chain.after = needs[i + 1];
            Translators.translate(step, chain);
            chain.carry(needs[i + 1]);
            if (!labels.isEmpty()) {
                chain.label(labels, needs[i + 1]);
            }
            if (mergeChecks != null) {
                mergeChecks.after(step, chain);
            }
        }
        chain.after = after;
    }

    int newRegister() {
        return registers++;
    }

    /** Whether merging equal rows could change nothing but speed. */
    boolean mayMerge() {
        return !isOneByOne() && !Traits.any(traits, Traits.REQUIREMENTS | Traits.RANDOM);
    }

    private boolean isOneByOne() {
        return Traits.any(traits, Traits.WRITES | Traits.LAMBDA | Traits.LOCAL_EFFECT);
    }

    private static Set<String> collectedIn(Traversal.Admin<?, ?> root) {
        return Steps.deep(root).stream()
                .flatMap(step -> step instanceof SideEffectCapable<?, ?> collector
                        ? Stream.of(collector.getSideEffectKey())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }

    private static boolean hasSackRules(Traversal.Admin<?, ?> root) {
        return root.getSideEffects().getSackMerger() != null
                || root.getSideEffects().getSackSplitter() != null;
    }

    /** Lets threads share the scan that leads up to the first reduction, if all that lies between allows it. */
    private List<Operation> shareOut(List<Operation> operations) {
        int end = 0;
        while (end < operations.size() && operations.get(end).isDivisible()) {
            end++;
        }
        if (end == 0
                || end == operations.size()
                || windowed
                || !(operations.get(0) instanceof ScanOperation)
                || !(operations.get(end) instanceof Reducer reducer && reducer.absorbs())) {
            return operations;
        }
        List<Operation> shared = new ArrayList<>();
        shared.add(new SharedReduction(operations.subList(0, end + 1)));
        shared.addAll(operations.subList(end + 1, operations.size()));
        return shared;
    }

    private void replace(List<Step<?, ?>> steps, List<Operation> operations, @Nullable Carried input) {
        Traversal.Admin<?, ?> traversal = steps.get(0).getTraversal();
        int first = Steps.indexOf(steps.get(0));
        for (int i = first + steps.size() - 1; i >= first; i--) {
            traversal.removeStep(i);
        }
        List<Traversal.Admin<Object, Object>> bridged = bridging.takeSteps();
        Plan plan = new Plan(operations, windowed, isOneByOne(), Traits.any(traits, Traits.WRITES), registers);
        traversal.addStep(first, new TvaPlanStep<>(traversal, plan, view, bridged, bridging.requirements, input));
    }
}
