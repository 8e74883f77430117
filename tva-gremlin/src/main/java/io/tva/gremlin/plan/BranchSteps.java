package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Alternatives;
import io.tva.gremlin.exec.Execution;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Moves;
import io.tva.gremlin.exec.Pipeline;
import io.tva.gremlin.exec.Routing;
import io.tva.gremlin.exec.Tests;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.javatuples.Pair;

/** Plans the steps that go on with the results of child traversals. */
final class BranchSteps {
    private BranchSteps() {}

    static void register() {
        Translators.<TraversalFlatMapStep<?, ?>>add(
                TraversalFlatMapStep.class, (step, chain) -> firstWithResults("flatMap", step, chain));
        Translators.<CoalesceStep<?, ?>>add(
                CoalesceStep.class, (step, chain) -> firstWithResults("coalesce", step, chain));
        Translators.<OptionalStep<?>>add(OptionalStep.class, BranchSteps::optional);
        Translators.<LocalStep<?, ?>>add(LocalStep.class, (step, chain) -> {
            prepareLocal(step, chain);
            chain.add(Alternatives.of(
                    "local", List.of(ChildPlans.local(step.getLocalChildren().get(0), chain, true)), true));
            chain.countHop();
        });
        Translators.<UnionStep<?, ?>>add(UnionStep.class, BranchSteps::union);
        Translators.<ChooseStep<?, ?, ?>>add(ChooseStep.class, (step, chain) -> {
            if (step.getChooseSemantics() == ChooseStep.ChooseSemantics.IF_THEN) {
                ifThen(step, chain);
            } else {
                options(step, true, chain);
            }
        });
        Translators.<BranchStep<?, ?, ?>>add(BranchStep.class, (step, chain) -> options(step, false, chain));
    }

    /** Sends rows down some branches, whose results go on as they are. */
    static void route(Routing routing, List<? extends Traversal.Admin<?, ?>> children, boolean gathers, Chain chain) {
        Chain model = chain.child(chain.loops, chain.exact);
        List<Pipeline> branches = new ArrayList<>(children.size());
        children.forEach(child -> branches.add(ChildPlans.global(child, chain, model)));
        chain.add(routing.into(branches, gathers));
        chain.countHop();
    }

    private static void firstWithResults(String name, TraversalParent step, Chain chain) {
        chain.mergeBefore(step.asStep());
        List<? extends Traversal.Admin<?, ?>> children = step.getLocalChildren();
        if (children.isEmpty()) {
            chain.add(Tests.NEVER.asFilter());
            return;
        }
        cutWhereAnyHasResults(children.subList(0, children.size() - 1), chain);
        List<Pipeline> branches = new ArrayList<>(children.size());
        children.forEach(child -> branches.add(ChildPlans.local(child, chain, false)));
        chain.add(Alternatives.of(name, branches, false));
        chain.countHop();
    }

    private static void optional(OptionalStep<?> step, Chain chain) {
        if (chain.planner.mergeChecks != null) {
            chain.planner.mergeChecks.before(step, chain);
        }
        chain.mergeBefore(step);
        cutWhereAnyHasResults(step.getLocalChildren(), chain);
        Chain unchanged = chain.child(chain.loops, chain.exact);
        unchanged.carry(chain.after);
        chain.add(Alternatives.of(
                "optional",
                List.of(ChildPlans.local(step.getLocalChildren().get(0), chain, true), unchanged.pipeline()),
                true));
        chain.countHop();
    }

    /** TinkerPop runs the child once for each traverser that a row stands for, which shows if it has effects or draws lots. */
    private static void prepareLocal(LocalStep<?, ?> step, Chain chain) {
        if (Traits.any(Traits.of(step), Traits.EFFECT | Traits.RANDOM | Traits.LAMBDA)) {
            chain.add(Moves.UNBULK);
        } else {
            chain.mergeBefore(step);
        }
    }

    /** Within a window, the same alternative must be the first with results throughout. */
    private static void cutWhereAnyHasResults(List<? extends Traversal.Admin<?, ?>> children, Chain chain) {
        if (chain.planner.windowed && children.stream().anyMatch(child -> ChildPlans.varies(chain.planner, child))) {
            List<Expression> tests = new ArrayList<>();
            for (Traversal.Admin<?, ?> child : children) {
                if (!collectsOrDraws(child)) {
                    tests.add(ChildPlans.test(child, chain));
                }
            }
            chain.cutFor(Tests.any(tests));
        }
    }

    /** Asking such a child first, to see where its answer changes, would show in the results. */
    private static boolean collectsOrDraws(Traversal.Admin<?, ?> child) {
        int traits = Traits.of(child);
        return Traits.any(traits, Traits.EFFECT | Traits.RANDOM) && Traits.any(traits, Traits.WHOLE_WINDOW);
    }

    private static void union(UnionStep<?, ?> step, Chain chain) {
        if (step.isStart()) {
            chain.add(Execution.ONE_ROW);
            chain.carry(chain.planner.liveness.of(step).and(chain.after));
        }
        chain.mergeBefore(step);
        List<? extends Traversal.Admin<?, ?>> children = StepTree.globalChildren(step);
        route(Routing.toAll(children.size()), children, gathers(children), chain);
        if (step.isStart()) {
            chain.add(Execution.WITHOUT_ONE_ROW);
        }
    }

    private static void ifThen(ChooseStep<?, ?, ?> step, Chain chain) {
        List<Step<?, ?>> steps = StepTree.steps(step.getBranchTraversal());
        steps.removeIf(HasNextStep.class::isInstance);
        Expression test = ChildPlans.test(step.getBranchTraversal(), steps, chain, false);
        chain.cutFor(test);
        List<Traversal.Admin<?, ?>> children = List.of(
                step.getTraversalOptions().get(0).getValue1(),
                step.getTraversalOptions().get(1).getValue1());
        route(Routing.byTest(test), children, gathers(children), chain);
    }

    private static void options(BranchStep<?, ?, ?> step, boolean firstOnly, Chain chain) {
        Expression choice = ChildPlans.by(step.getBranchTraversal(), chain);
        List<Expression> asked = new ArrayList<>(List.of(choice));
        List<Expression> keys = new ArrayList<>();
        List<Pick> picks = new ArrayList<>();
        List<Traversal.Admin<?, ?>> children = new ArrayList<>();
        for (Pair<? extends Traversal.Admin<?, ?>, ? extends Traversal.Admin<?, ?>> option :
                step.getTraversalOptions()) {
            Expression key = ChildPlans.test(option.getValue0(), StepTree.steps(option.getValue0()), chain, true);
            keys.add(key);
            children.add(option.getValue1());
            if (key.varies()) {
                asked.add(choice.then(key));
            }
        }
        for (Pick pick : Pick.values()) {
            for (Traversal.Admin<?, ?> child : step.getTraversalPickOptions().getOrDefault(pick, List.of())) {
                picks.add(pick);
                children.add(child);
            }
        }
        chain.cutFor(Tests.visiting(asked));
        route(Routing.byChoice(choice, keys, picks, firstOnly), children, gathers(children), chain);
    }

    private static boolean gathers(List<? extends Traversal.Admin<?, ?>> children) {
        for (int i = 0; i < children.size(); i++) {
            if (Traits.any(Traits.of(children.get(i)), Traits.STATEFUL)) {
                return true;
            }
        }
        return false;
    }
}
