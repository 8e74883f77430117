package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Bridge;
import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Repeat;
import io.tva.gremlin.exec.Scopes;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.B_O_Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** Plans {@code repeat()} and {@code loops()}. */
final class LoopSteps {
    /** A short loop that is written out needs no queue for its rounds, and filters reach into its last hop. */
    private static final int MOST_UNROLLED_STEPS = 48;

    private LoopSteps() {}

    static void register() {
        Translators.<RepeatStep<?>>addIf(
                RepeatStep.class, step -> step.getRepeatTraversal() != null, LoopSteps::repeat);
        Translators.<LoopsStep<?>>add(LoopsStep.class, LoopSteps::loops);
    }

    private static void repeat(RepeatStep<?> step, Chain chain) {
        List<Step<?, ?>> body = StepTree.steps(step.getRepeatTraversal());
        int traits = Traits.of(step.getRepeatTraversal());
        Carried after = chain.after;
        Carried inLoop = chain.planner.liveness.of(step).and(after);
        long rounds = step.getUntilTraversal() instanceof LoopTraversal<?> times && step.getEmitTraversal() == null
                ? Math.max(times.getMaxLoops(), step.untilFirst ? 0 : 1)
                : Long.MAX_VALUE;
        if (rounds <= MOST_UNROLLED_STEPS / body.size()
                && !Traits.any(
                        traits, Traits.STATEFUL | Traits.REPEAT | Traits.READS_LOOPS | Traits.LAMBDA | Traits.EFFECT)) {
            for (long left = rounds; left > 0; left--) {
                chain.planner.translate(body, chain, left > 1 ? inLoop : after);
            }
            return;
        }
        int register = chain.planner.newRegister();
        List<Bridge.Loop> loops = new ArrayList<>(chain.loops);
        loops.add(new Bridge.Loop(register, step.getLoopName()));
        Chain inside = chain.child(loops, chain.exact);
        // Later rounds have what the earlier ones gave them.
        inside.assume(inLoop);
        if (inLoop.trail()) {
            inside.labels.addAll(TraversalHelper.getLabels(step.getRepeatTraversal()));
        }
        Repeat.Check until = check(step.getUntilTraversal(), step.untilFirst, register, inside);
        Repeat.Check emit = check(step.getEmitTraversal(), step.emitFirst, register, inside);
        chain.planner.translate(body, inside, inLoop);
        Repeat.Company company = Traits.any(traits, Traits.STATEFUL)
                ? Repeat.Company.ALL
                : chain.ordered || inLoop.path() || inLoop.sack() || !chain.planner.mayMerge()
                        ? Repeat.Company.ALONE
                        : Repeat.Company.BATCH;
        chain.add(new Repeat(inside.pipeline(), until, emit, register, company));
        chain.inherit(inside);
        chain.afterLoop = true;
        chain.countHop();
    }

    private static Repeat.@Nullable Check check(
            Traversal.@Nullable Admin<?, ?> test, boolean first, int register, Chain inside) {
        if (test == null) {
            return null;
        }
        return new Repeat.Check(
                test instanceof LoopTraversal<?> times
                        ? Scopes.times(register, times.getMaxLoops())
                        : ChildPlans.test(test, inside),
                first);
    }

    private static void loops(LoopsStep<?> step, Chain chain) {
        String name = nameOf(step);
        for (int i = chain.loops.size() - 1; i >= 0; i--) {
            if (name == null || name.equals(chain.loops.get(i).name())) {
                chain.add(Scopes.loops(chain.loops.get(i).register()).asMap());
                return;
            }
        }
        chain.add(Scopes.outerLoops(name).asMap());
    }

    /** The step has no getter for its name, but asks its traverser for the loop of that name. */
    private static @Nullable String nameOf(LoopsStep<?> step) {
        @Nullable String[] asked = {null};
        @SuppressWarnings("unchecked") // It takes any traverser.
        Step<Object, Integer> copy = (Step<Object, Integer>) step.clone();
        copy.addStart(new B_O_Traverser<Object>("", 1) {
            @Override
            public int loops(@Nullable String name) {
                asked[0] = name;
                return 0;
            }
        });
        copy.next();
        return asked[0];
    }
}
