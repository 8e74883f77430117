package io.tva.gremlin.strategy;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.fusion.Loop;
import io.tva.gremlin.fusion.Operation;
import io.tva.gremlin.fusion.Parents;
import io.tva.gremlin.fusion.Pipeline;
import io.tva.gremlin.fusion.Projections;
import io.tva.gremlin.fusion.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.structure.T;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Reads a step that has child traversals, for a {@link StepReader}. It is fused only if all of them are, whole. */
final class ParentReader {
    private final StepReader into;
    private final Reading reading;
    private final Shape input;
    private final int barriersBefore;
    private final int loopsBefore;
    private final int labelsUsedBefore;

    ParentReader(StepReader into) {
        this.into = into;
        this.reading = into.reading;
        this.input = into.shape;
        this.barriersBefore = reading.barriers;
        this.loopsBefore = reading.loops;
        this.labelsUsedBefore = reading.labelsUsed;
    }

    /** Adds the step's operation, or returns false. */
    boolean read(Step<?, ?> step) {
        if (step instanceof UnionStep<?, ?> union) {
            return readUnion(union);
        } else if (step instanceof TraversalMapStep<?, ?> map) {
            Pipeline child = child(map.getLocalChildren().get(0), false);
            return child != null && addCoalesce(List.of(child.first()), false);
        } else if (step instanceof TraversalFlatMapStep<?, ?>
                || step instanceof LocalStep<?, ?>
                || step instanceof CoalesceStep<?, ?>) {
            return addCoalesce(children(((TraversalParent) step).getLocalChildren(), false), true);
        } else if (step instanceof OptionalStep<?> optional) {
            // It hands its child the traverser's whole bulk, which a barrier there would notice.
            Pipeline child = child(optional.getLocalChildren().get(0), false);
            return child != null && !hasBarrier() && addCoalesce(List.of(child, new Pipeline(List.of(), input)), true);
        } else if (step instanceof TraversalFilterStep<?> || step instanceof AndStep<?>) {
            return readTests((TraversalParent) step, Parents::all);
        } else if (step instanceof OrStep<?> or) {
            return readTests(or, Parents::any);
        } else if (step instanceof NotStep<?> not) {
            return readTests(not, Parents::none);
        } else if (step instanceof RepeatStep<?> repeat) {
            return readRepeat(repeat);
        } else if (step instanceof OrderGlobalStep<?, ?> order) {
            return readOrder(order);
        }
        return step instanceof ProjectStep<?, ?> project && readProject(project);
    }

    private boolean readUnion(UnionStep<?, ?> union) {
        List<Pipeline> branches =
                alike(children(union.getTraversalPickOptions().getOrDefault(Pick.any, List.of()), false));
        boolean gathers = hasBarrier();
        if (branches.isEmpty()
                || union.isStart()
                || (gathers && into.isRoot() && reading.labelsUsed != labelsUsedBefore)) {
            return false;
        }
        into.addParent(Parents.union(branches, gathers), branches.get(0).shape());
        if (gathers) {
            into.readsAhead();
        }
        return true;
    }

    private boolean addCoalesce(List<Pipeline> children, boolean multiplies) {
        if (children.isEmpty()) {
            return false;
        }
        List<Pipeline> branches = alike(children);
        into.addParent(Parents.coalesce(branches), branches.get(0).shape());
        if (multiplies) {
            into.countHop();
        }
        return true;
    }

    private boolean readTests(TraversalParent parent, Function<List<Pipeline>, Operation> operation) {
        List<Pipeline> tests = children(parent.getLocalChildren(), true);
        if (tests.isEmpty()) {
            return false;
        }
        into.addParent(operation.apply(tests), input);
        return true;
    }

    private boolean readRepeat(RepeatStep<?> repeat) {
        Pipeline body = repeat.getRepeatTraversal() == null ? null : child(repeat.getRepeatTraversal(), false);
        if (body == null || body.shape() != input || hasBarrier() || reading.loops != loopsBefore) {
            return false;
        }
        Traversal.Admin<?, ?> until = repeat.getUntilTraversal();
        Traversal.Admin<?, ?> emit = repeat.getEmitTraversal();
        long times = until instanceof LoopTraversal<?> loops ? loops.getMaxLoops() : Long.MAX_VALUE;
        boolean testsUntil = until != null && !(until instanceof LoopTraversal<?>);
        Pipeline untilTest = until != null && testsUntil ? child(until, true) : null;
        Pipeline emitTest = emit == null
                ? null
                : emit instanceof TrueTraversal<?> ? new Pipeline(List.of(), input) : child(emit, true);
        // Unrolled, a plain times() merges across its starts too.
        boolean unrollable = reading.unoptimized && until instanceof LoopTraversal<?> && emit == null;
        if (unrollable || (testsUntil && untilTest == null) || (emit != null && emitTest == null)) {
            return false;
        }

        into.addParent(
                Parents.repeat(new Loop(body, untilTest, times, repeat.untilFirst, emitTest, repeat.emitFirst)), input);
        reading.loops++;
        return true;
    }

    private boolean readOrder(OrderGlobalStep<?, ?> step) {
        List<Pipeline> keys = new ArrayList<>(2);
        List<Order> orders = new ArrayList<>(2);
        for (Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>> comparator : step.getComparators()) {
            Pipeline key = modulator(comparator.getValue0());
            Object order = comparator.getValue1();
            if (key == null || (order != Order.asc && order != Order.desc)) {
                return false;
            }
            keys.add(key);
            orders.add((Order) order);
        }
        // It reads the keys of an element once, whatever the paths to it.
        if (reading.labelsUsed != labelsUsedBefore) {
            return false;
        }
        reading.barriers++;
        into.add(Parents.order(keys, orders), input);
        into.readsAhead();
        return true;
    }

    private boolean readProject(ProjectStep<?, ?> project) {
        List<Pipeline> columns = new ArrayList<>();
        for (Traversal.Admin<?, ?> by : project.getLocalChildren()) {
            Pipeline column = modulator(by);
            if (column == null) {
                return false;
            }
            columns.add(column);
        }
        if (columns.isEmpty()) {
            return false;
        }
        into.addParent(Projections.project(project.getProjectKeys(), columns), Shape.VALUE);
        return true;
    }

    /** What a {@code by()} reads, as values. */
    private @Nullable Pipeline modulator(Traversal.Admin<?, ?> by) {
        if (!(by instanceof AbstractLambdaTraversal<?, ?> shorthand)) {
            // ByModulatorOptimizationStrategy would turn it into by(key), which refuses several values.
            boolean replaceable = by.getSteps().size() == 1 && by.getStartStep() instanceof PropertiesStep<?>;
            Pipeline child = reading.unoptimized && replaceable ? null : child(by, false);
            return child == null ? null : child.asValues();
        }
        Operation operation = shorthand.getBypassTraversal() == null ? shorthand(shorthand) : null;
        return operation == null ? null : Pipeline.of(operation, Shape.VALUE);
    }

    private @Nullable Operation shorthand(Traversal.Admin<?, ?> by) {
        ElementKind kind = input.kind();
        if (by instanceof ValueTraversal<?, ?> value && StepReader.isStoredKey(value.getPropertyKey())) {
            return Projections.onlyValue(kind, value.getPropertyKey());
        } else if (by instanceof TokenTraversal<?, ?> token) {
            return token.getToken() == T.id
                    ? Projections.id(kind)
                    : token.getToken() == T.label ? Projections.label(kind) : null;
        }
        return by instanceof IdentityTraversal<?> ? Projections.element(kind) : null;
    }

    /** Empty unless all can be fused. */
    private List<Pipeline> children(List<? extends Traversal.Admin<?, ?>> traversals, boolean areTests) {
        List<Pipeline> children = new ArrayList<>(traversals.size());
        for (Traversal.Admin<?, ?> traversal : traversals) {
            Pipeline child = child(traversal, areTests);
            if (child == null) {
                return List.of();
            }
            children.add(child);
        }
        return children;
    }

    private @Nullable Pipeline child(Traversal.Admin<?, ?> traversal, boolean isTest) {
        if (traversal instanceof AbstractLambdaTraversal<?, ?>
                || traversal.getSteps().isEmpty()) {
            return null;
        }
        StepReader reader = new StepReader(reading, traversal, input, isTest);
        reader.read();
        return reader.isComplete() ? new Pipeline(reader.operations, reader.shape) : null;
    }

    /** Whether a child so far has a barrier, at any depth. */
    private boolean hasBarrier() {
        return reading.barriers != barriersBefore;
    }

    /** Branches that differ in what they yield all yield values. */
    private static List<Pipeline> alike(List<Pipeline> branches) {
        for (Pipeline branch : branches) {
            if (branch.shape() != branches.get(0).shape()) {
                return branches.stream().map(Pipeline::asValues).toList();
            }
        }
        return branches;
    }
}
