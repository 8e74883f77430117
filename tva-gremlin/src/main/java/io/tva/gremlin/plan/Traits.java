package io.tva.gremlin.plan;

import io.tva.gremlin.service.Services;
import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.step.MakesViews;
import io.tva.gremlin.step.NamedKeys;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.remote.traversal.step.map.RemoteStep;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.ByModulating;
import org.apache.tinkerpop.gremlin.process.traversal.step.Deleting;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.ReadWriting;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.Writing;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.CoinStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.SampleGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TimeLimitStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AddElementStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LambdaFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SampleLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AddPropertyStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.FailStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.LambdaSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TreeSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;

/**
 * What steps do, as bits that depend only on a step's class. They choose between ways to run a traversal that are all right.
 * A class that TinkerPop does not ship, or that keeps metrics of its own, is {@link #OPAQUE}, and assumed to do anything.
 */
public final class Traits {
    /** It changes the graph. */
    public static final int WRITES = 1;
    /** It runs a user's function. */
    public static final int LAMBDA = 1 << 1;
    /** Nothing is known about it. */
    public static final int OPAQUE = 1 << 2;
    /** It takes its traversal somewhere that the executor does not go: to a file, a GraphComputer or a server. */
    public static final int FOREIGN = 1 << 3;
    /** It holds a variable, and must be replaced before it can run. */
    public static final int PLACEHOLDER = 1 << 4;

    public static final int REPEAT = 1 << 5;
    public static final int PROFILE = 1 << 6;
    /** {@code and} or {@code or}, which may be written between their operands. */
    public static final int CONNECTIVE = 1 << 7;
    /** It asks for a kind of traverser, as {@code withBulk(false)} does. */
    public static final int REQUIREMENTS = 1 << 8;

    public static final int CALL = 1 << 9;
    /** It moves an element to another time. */
    public static final int TRAVELS = 1 << 10;
    /** It gives an element a window. */
    static final int OPENS_WINDOWS = 1 << 11;
    /** It goes from one element to others, so in a range its results may hold for only a part of the window. */
    static final int MOVES = 1 << 12;
    /** It counts, orders, limits, collects or draws lots, and so in a range works on the whole window. */
    static final int WHOLE_WINDOW = 1 << 13;
    /** TinkerPop treats it as a barrier. */
    static final int BARRIER = 1 << 14;
    /** It changes a side effect, or may. */
    static final int EFFECT = 1 << 15;

    static final int RANDOM = 1 << 16;
    static final int READS_PATH = 1 << 17;
    static final int READS_LABELS = 1 << 18;
    static final int READS_SACK = 1 << 19;
    static final int READS_LOOPS = 1 << 20;
    /** A step with an effect is inside a child that runs for each traverser on its own. */
    static final int LOCAL_EFFECT = 1 << 21;
    /** It remembers something from one traverser to the next, or makes traversers of its own. */
    static final int STATEFUL = 1 << 22;

    /** It has a {@code by()} of one or two steps, which TinkerPop reads as a shorthand if there is one. */
    public static final int SHORT_BY = 1 << 23;
    /**
     * Its results depend on which equal traversers have been merged: {@code optional} hands its child a whole bulk at once,
     * which a {@code limit} or a {@code dedup} there then cuts down. It also asks a reduction there before it has a start. A loop
     * that fills a {@code group("x")} can read it back while the traversers of a round are still arriving.
     */
    private static final int NOTICES_MERGES = 1 << 24;
    /** It has a result even if it has had no input. */
    private static final int REDUCES = 1 << 25;

    /** It names a key that starts with a tilde, other than those of an id and a label. */
    public static final int NAMES_HIDDEN_KEY = 1 << 26;
    /** It is a {@code group} into a side effect. */
    private static final int FILLS_GROUPS = 1 << 27;
    /** A branch takes all its traversers together, and TinkerPop merges the equal ones as they wait. */
    private static final int GATHERS_IN_BRANCH = 1 << 28;
    /** It is {@code fail}, whose report shows the traversal around it as that was written. */
    static final int FAILS = 1 << 29;

    /** It is a loop that TinkerPop may refuse: one with no body, or with a step inside that has state. */
    public static final int DOUBTFUL_LOOP = 1 << 30;

    private static final ClassValue<Kind> BY_CLASS = new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
            return new Kind(
                    ofClass(type),
                    TraversalParent.class.isAssignableFrom(type),
                    ByModulating.class.isAssignableFrom(type));
        }
    };

    /** What a class of step is. Looking that up is several times as quick as testing a step for an interface. */
    private record Kind(int traits, boolean isParent, boolean takesBy) {}

    private Traits() {}

    /** Of a traversal's steps, at any depth. */
    public static int of(Traversal.Admin<?, ?> traversal) {
        int traits = 0;
        for (Step<?, ?> step = traversal.getStartStep();
                !(step instanceof EmptyStep<?, ?>);
                step = StepTree.next(step)) {
            traits |= of(step);
        }
        return traits;
    }

    /** Of a step and its children, at any depth. */
    static int of(Step<?, ?> step) {
        Kind kind = BY_CLASS.get(step.getClass());
        int traits = own(step, kind) | (namesHiddenKey(step, kind) ? NAMES_HIDDEN_KEY : 0);
        return kind.isParent ? traits | ofChildren(step, kind) : traits;
    }

    static boolean isParent(Step<?, ?> step) {
        return BY_CLASS.get(step.getClass()).isParent;
    }

    private static int ofChildren(Step<?, ?> step, Kind kind) {
        int traits = 0;
        List<? extends Traversal.Admin<?, ?>> locals = StepTree.localChildren(step);
        for (int i = 0; i < locals.size(); i++) {
            Traversal.Admin<?, ?> child = locals.get(i);
            int ofChild = of(child);
            traits |= ofChild | (any(ofChild, EFFECT) ? LOCAL_EFFECT : 0);
            traits |= child instanceof ValueTraversal<?, ?> value && NamedKeys.isHidden(value.getPropertyKey())
                    ? NAMES_HIDDEN_KEY
                    : 0;
            traits |= kind.takesBy && isShort(child) ? SHORT_BY : 0;
            traits |= step instanceof OptionalStep<?> && any(ofChild, followsOnlyAScan(step) ? REDUCES : BARRIER)
                    ? NOTICES_MERGES
                    : 0;
        }
        List<? extends Traversal.Admin<?, ?>> globals = StepTree.globalChildren(step);
        for (int i = 0; i < globals.size(); i++) {
            int ofChild = of(globals.get(i));
            traits |= ofChild | (step instanceof RepeatStep<?> && any(ofChild, FILLS_GROUPS) ? NOTICES_MERGES : 0);
            traits |= step instanceof BranchStep<?, ?, ?> && any(ofChild, WHOLE_WINDOW) ? GATHERS_IN_BRANCH : 0;
        }
        return step instanceof RepeatStep<?> && (globals.isEmpty() || any(traits, STATEFUL))
                ? traits | DOUBTFUL_LOOP
                : traits;
    }

    private static boolean namesHiddenKey(Step<?, ?> step, Kind kind) {
        if (step instanceof PropertiesStep<?> properties) {
            String[] keys = properties.getPropertyKeys();
            for (int i = 0; keys != null && i < keys.length; i++) {
                if (NamedKeys.isHidden(keys[i])) {
                    return true;
                }
            }
            return false;
        }
        return (step instanceof HasStep<?>
                        || step instanceof PropertyMapStep<?, ?>
                        || step instanceof ElementMapStep<?, ?>
                        || any(kind.traits, READS_LABELS))
                && NamedKeys.anyHidden(step);
    }

    /** Of a step without its children. */
    static int own(Step<?, ?> step) {
        return own(step, BY_CLASS.get(step.getClass()));
    }

    private static int own(Step<?, ?> step, Kind kind) {
        int traits = kind.traits;
        if ((traits & CALL) != 0) {
            TimeTravel travel = TimeTravel.calledBy(step);
            traits |= travel == null ? STATEFUL : TRAVELS | (travel.makesWindows() ? OPENS_WINDOWS : 0);
            traits |= Services.writes(step) ? WRITES | EFFECT | WHOLE_WINDOW : 0;
        } else if (step.getClass() == HasStep.class) {
            traits &= mayHaveVariables((HasStep<?>) step) ? ~0 : ~PLACEHOLDER;
        } else if (step instanceof SackValueStep<?, ?, ?> sack) {
            // Of TinkerPop's operators, only addAll changes its operand, which rows may share.
            traits |= sack.getSackFunction() instanceof Operator operator && operator != Operator.addAll ? 0 : LAMBDA;
        }
        return traits;
    }

    /**
     * Rows with paths are never merged, and nor are traversers with sacks, even ones that nothing reads. So a {@code limit} in a
     * branch would meet them in another order.
     */
    static boolean noticesMerges(int traits, boolean hasSacks) {
        return any(traits, NOTICES_MERGES) || (any(traits, GATHERS_IN_BRANCH) && (hasSacks || any(traits, READS_PATH)));
    }

    public static boolean any(int traits, int wanted) {
        return (traits & wanted) != 0;
    }

    /** Unlike other steps, {@code has} is of the same class with variables and without. */
    private static boolean mayHaveVariables(HasStep<?> has) {
        List<HasContainer> containers = has.getHasContainers();
        for (int i = 0; i < containers.size(); i++) {
            P<?> predicate = containers.get(i).getPredicate();
            if ((predicate.getClass() != P.class && predicate.getClass() != TextP.class)
                    || predicate.isParameterized()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isShort(Traversal.Admin<?, ?> by) {
        int size = by.getSteps().size();
        return (size == 1 || (size == 2 && by.getEndStep() instanceof FoldStep<?, ?>))
                && !any(own(by.getStartStep()), MOVES | BARRIER);
    }

    private static boolean followsOnlyAScan(Step<?, ?> step) {
        Step<?, ?> earlier = step.getPreviousStep();
        while (earlier instanceof HasStep<?>) {
            earlier = earlier.getPreviousStep();
        }
        return GraphStep.isStartStep(earlier);
    }

    private static int ofClass(Class<?> type) {
        if (type == FenceStep.class) {
            return 0;
        } else if (MakesViews.class.isAssignableFrom(type)) {
            return TRAVELS | STATEFUL;
        }
        int traits = type.getName().startsWith("org.apache.tinkerpop.gremlin.process.")
                        && !Profiling.class.isAssignableFrom(type)
                ? 0
                : OPAQUE | STATEFUL | EFFECT | WHOLE_WINDOW;
        traits |= when(
                type,
                WRITES | EFFECT | WHOLE_WINDOW,
                Mutating.class,
                Writing.class,
                Deleting.class,
                AddElementStepContract.class,
                AddPropertyStepContract.class,
                MergeStepContract.class);
        traits |= type == SackValueStep.class ? 0 : when(type, LAMBDA, LambdaHolder.class);
        traits |= when(type, FOREIGN, ReadWriting.class, VertexComputing.class, RemoteStep.class);
        traits |= when(type, PLACEHOLDER, GValueHolder.class);
        traits |= when(type, REPEAT, RepeatStep.class);
        traits |= when(type, FAILS | READS_LOOPS, FailStep.class);
        traits |= when(type, FILLS_GROUPS, GroupSideEffectStep.class);
        traits |= type == ProfileSideEffectStep.class
                ? PROFILE
                : when(type, EFFECT | WHOLE_WINDOW, SideEffectCapable.class);
        traits |= when(type, EFFECT, LambdaSideEffectStep.class);
        traits |= when(type, CONNECTIVE, ConnectiveStep.class);
        traits |= when(type, REQUIREMENTS, RequirementsStep.class);
        traits |= when(type, CALL, CallStepContract.class);
        traits |= when(
                type,
                MOVES,
                GraphStepContract.class,
                VertexStepContract.class,
                EdgeVertexStep.class,
                EdgeOtherVertexStep.class);
        traits |= when(type, BARRIER | STATEFUL, Barrier.class);
        traits |= type == NoOpBarrierStep.class || type == DedupGlobalStep.class
                ? 0
                : when(type, WHOLE_WINDOW, Barrier.class, TimeLimitStep.class);
        traits |= when(type, REDUCES, ReducingBarrierStep.class, SupplyingBarrierStep.class);
        traits |= when(type, RANDOM | WHOLE_WINDOW, CoinStep.class, SampleGlobalStep.class, SampleLocalStep.class);
        traits |= when(type, STATEFUL, InjectStep.class, TimeLimitStep.class, LambdaFlatMapStep.class);
        traits |= when(
                type,
                READS_PATH,
                PathStep.class,
                PathFilterStep.class,
                TreeStep.class,
                TreeSideEffectStep.class,
                TraversalSelectStep.class,
                EdgeOtherVertexStep.class);
        traits |= type == DedupGlobalStep.class ? READS_LABELS : when(type, READS_LABELS, Scoping.class);
        traits |= when(type, READS_SACK, SackStep.class, SackValueStep.class);
        return traits | when(type, READS_LOOPS, LoopsStep.class);
    }

    private static int when(Class<?> type, int traits, Class<?>... supertypes) {
        return Arrays.stream(supertypes).anyMatch(supertype -> supertype.isAssignableFrom(type)) ? traits : 0;
    }
}
