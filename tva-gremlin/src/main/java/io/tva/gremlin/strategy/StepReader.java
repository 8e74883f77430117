package io.tva.gremlin.strategy;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.fusion.Mark;
import io.tva.gremlin.fusion.Operation;
import io.tva.gremlin.fusion.Projections;
import io.tva.gremlin.fusion.Shape;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.view.LifecycleKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.util.function.ArrayListSupplier;
import org.jspecify.annotations.Nullable;

/** Turns the steps of one traversal into operations, for as long as they have a fused form. It changes no step. */
final class StepReader {
    private static final int LAZY_BARRIER_SIZE = 2500;

    /** After this many hops, an element is likely to arrive more than once. */
    private static final int HOPS_TO_REPEATS = 2;

    final Reading reading;
    final List<Operation> operations = new ArrayList<>();
    Shape shape;

    private final List<?> steps;
    private final int end;
    private final boolean isRoot;
    private final boolean isTest;
    private int next;

    /** The steps before this have had their labels marked. */
    private int marked;

    /** Since the elements were last known to be distinct. */
    private int hops;

    /** Whether a lazy barrier has been passed that nothing has yet made use of. */
    private boolean mergeDue;

    private boolean needsStrategies;

    /** Reads from a traversal's first step. Of a test, it only matters whether there is a result. */
    StepReader(Reading reading, Traversal.Admin<?, ?> traversal, Shape input, boolean isTest) {
        this.reading = reading;
        this.steps = traversal.getSteps();
        Step<?, ?> last = traversal.getEndStep();
        boolean closed = last instanceof ComputerAwareStep.EndStep<?> || last instanceof RepeatStep.RepeatEndStep<?>;
        this.end = steps.size() - (closed ? 1 : 0);
        this.isRoot = traversal.isRoot();
        this.isTest = isTest;
        this.shape = input;
    }

    /** Reads the first step, with the filters that follow it. */
    Scan readScan(GraphStep<?, ?> start) {
        next++;
        hops = start.getIds().length == 1 ? 0 : 1;
        return Scan.of(shape.kind(), start.getIds(), readFilters());
    }

    /** Reads as far as it can. */
    void read() {
        addFilter(readFilters());
        for (Step<?, ?> step = peek(); step != null; step = peek()) {
            markLabels();
            if (step instanceof VertexStep<?> hop && shape == Shape.VERTEX) {
                readHop(hop);
            } else if (readAny(step) || (shape != Shape.VALUE && readOnElements(step))) {
                next++;
                addFilter(readFilters());
            } else {
                return;
            }
        }
    }

    /** How many steps the operations stand for. */
    int length() {
        return next;
    }

    /** Whether every step was read. A child's last one must have no label, which would outlive the child. */
    boolean isComplete() {
        return next == end
                && !needsStrategies
                && (isRoot || next == 0 || step(next - 1).getLabels().isEmpty());
    }

    void add(Operation operation, Shape yielded) {
        operations.add(operation);
        shape = yielded;
    }

    /** Adds an operation that runs children for each element, after a merge if that saves work and costs no mark. */
    void addParent(Operation parent, Shape yielded) {
        mergeIf(!isRoot || !reading.hasMarksInScope());
        add(parent, yielded);
    }

    /** Announces an operation that takes in several elements before it yields. Within a child, they share their marks. */
    void readsAhead() {
        if (isRoot) {
            reading.forgetMarks();
        }
    }

    boolean isRoot() {
        return isRoot;
    }

    private Step<?, ?> step(int index) {
        return (Step<?, ?>) steps.get(index);
    }

    /** The next step; none after a label that cannot be marked, since what has one must become a traverser. */
    private @Nullable Step<?, ?> peek() {
        boolean canMark = isRoot && reading.takesLabels && shape != Shape.VALUE;
        return next < end && (next == 0 || canMark || step(next - 1).getLabels().isEmpty()) ? step(next) : null;
    }

    /** The labels of filters and of the step before them all name one element. */
    private void markLabels() {
        for (; isRoot && marked < next; marked++) {
            Set<String> labels = step(marked).getLabels();
            if (!labels.isEmpty()) {
                labels.forEach(
                        label -> operations.add(reading.mark(label, shape).set()));
            }
        }
    }

    private ElementFilter readFilters() {
        List<HasContainer> containers = new ArrayList<>(0);
        for (Step<?, ?> step = peek(); step != null; next++, step = peek()) {
            if (shape != Shape.VALUE && PushDown.isPlainHas(step) && !awaitsTimes((HasStep<?>) step)) {
                containers.addAll(((HasStep<?>) step).getHasContainers());
            } else if (step instanceof NoOpBarrierStep<?> barrier && barrier.getMaxBarrierSize() == LAZY_BARRIER_SIZE) {
                mergeDue = true;
            } else if (!(step instanceof IdentityStep<?> || step instanceof FenceStep<?>)) {
                break;
            }
        }
        return ElementFilter.of(containers);
    }

    /** Whether {@link TvaTimePredicateStrategy} has yet to convert its operands. */
    private boolean awaitsTimes(HasStep<?> has) {
        for (HasContainer container : has.getHasContainers()) {
            if (reading.unoptimized && LifecycleKey.isTime(container.getKey())) {
                return true;
            }
        }
        return false;
    }

    private void addFilter(ElementFilter filter) {
        if (!filter.isEmpty()) {
            operations.add(Operation.filter(shape.kind(), filter));
        }
    }

    private void readHop(VertexStep<?> step) {
        mergeIf(!isRoot || !reading.hasMarksInScope() || hops >= HOPS_TO_REPEATS);
        next++;
        shape = step.returnsVertex() ? Shape.VERTEX : Shape.EDGE;
        if (step.returnsVertex()) {
            countHop();
        }
        ElementFilter filter = readFilters();
        operations.add(Operation.hop(PushDown.hop(step, filter)));
        addFilter(filter);
    }

    /** Where the lazy barriers have not been placed, this stands in for them. */
    void countHop() {
        hops++;
        mergeDue |= reading.unoptimized && hops >= HOPS_TO_REPEATS;
    }

    private void mergeIf(boolean worthIt) {
        if (mergeDue && worthIt) {
            operations.add(Operation.merge(reading.loops == 0));
            readsAhead();
            // A loop may be endless, and a merge that TinkerPop would not have made could then wait for ever.
            needsStrategies |= reading.unoptimized && reading.loops > 0;
        }
        mergeDue = false;
    }

    /** The steps that take elements and values alike. */
    @SuppressWarnings("unchecked") // Predicates compare any two values.
    private boolean readAny(Step<?, ?> step) {
        if (step instanceof CountGlobalStep<?>) {
            add(Projections.COUNT, Shape.VALUE);
        } else if (step instanceof FoldStep<?, ?> fold && fold.getSeedSupplier() instanceof ArrayListSupplier<?>) {
            if (shape != Shape.VALUE) {
                operations.add(Projections.element(shape.kind()));
            }
            add(Projections.FOLD, Shape.VALUE);
        } else if (step instanceof RangeGlobalStep<?> range
                && range.getLowRange() >= 0
                && !(reading.unoptimized && step.getPreviousStep() instanceof MapStep<?, ?>)) {
            operations.add(Operation.range(range.getLowRange(), range.getHighRange()));
        } else if (step instanceof IsStep<?> is && shape == Shape.VALUE && !reading.unoptimized) {
            operations.add(Operation.is((P<@Nullable Object>) is.getPredicate()));
            return true;
        } else {
            return false;
        }
        reading.barriers++;
        return true;
    }

    private boolean readOnElements(Step<?, ?> step) {
        ElementKind kind = shape.kind();
        if (step instanceof PropertiesStep<?> values) {
            return readValues(values);
        } else if (step instanceof IdStep<?>) {
            add(Projections.id(kind), Shape.VALUE);
        } else if (step instanceof LabelStep<?>) {
            add(Projections.label(kind), Shape.VALUE);
        } else if (step instanceof ConstantStep<?, ?> constant && !(constant.getConstant() instanceof GValue<?>)) {
            add(Projections.constant(constant.getConstant()), Shape.VALUE);
        } else if (step instanceof EdgeVertexStep ends
                && shape == Shape.EDGE
                && !(reading.unoptimized && step.getPreviousStep() instanceof VertexStep<?>)) {
            add(Operation.ends(ends.getDirection()), Shape.VERTEX);
            countHop();
        } else if (step instanceof DedupGlobalStep<?> dedup) {
            return readDedup(dedup);
        } else if (step instanceof SelectOneStep<?, ?> select) {
            return readSelect(select);
        } else if (step instanceof WherePredicateStep<?> where) {
            return readWhere(where);
        } else {
            return new ParentReader(this).read(step);
        }
        return true;
    }

    private boolean readValues(PropertiesStep<?> step) {
        // Where they are only counted or tested for, values do as well as properties.
        boolean unseen = step.getNextStep() instanceof CountGlobalStep<?> || (isTest && next + 1 == end);
        if (step.getReturnType() != PropertyType.VALUE
                && !(unseen && step.getLabels().isEmpty())) {
            return false;
        }
        for (String key : step.getPropertyKeys()) {
            if (!isStoredKey(key)) {
                return false;
            }
        }
        if (step.getPropertyKeys().length == 0) {
            return false;
        }
        add(Projections.values(shape.kind(), Arrays.asList(step.getPropertyKeys())), Shape.VALUE);
        return true;
    }

    static boolean isStoredKey(@Nullable String key) {
        return key != null && !Graph.Hidden.isHidden(key);
    }

    private boolean readDedup(DedupGlobalStep<?> dedup) {
        if (!dedup.getLocalChildren().isEmpty() || !dedup.getScopeKeys().isEmpty()) {
            return false;
        }
        if (reading.unoptimized) {
            if (!isRoot && reading.hasMarksInScope()) {
                // The parent still needs the marks.
                return false;
            }
            // FilterRankingStrategy would move a test of a label ahead of it.
            reading.forgetMarks();
        }
        operations.add(Operation.dedup());
        reading.barriers++;
        mergeDue = false;
        hops = 1;
        return true;
    }

    private boolean readSelect(SelectOneStep<?, ?> select) {
        Mark mark = reading.use(select.getScopeKeys().iterator().next());
        if (mark == null
                || select.getPop() != Pop.last
                || !select.getLocalChildren().isEmpty()) {
            return false;
        }
        add(mark.select(), mark.shape());
        return true;
    }

    private boolean readWhere(WherePredicateStep<?> where) {
        P<?> predicate = where.getPredicate().orElse(null);
        Object test = predicate == null ? null : PredicateRanges.comparison(predicate);
        if (predicate == null
                || (test != Compare.eq && test != Compare.neq)
                || where.getStartKey().isPresent()
                || !where.getLocalChildren().isEmpty()) {
            return false;
        }
        Mark mark = reading.use(where.getScopeKeys().iterator().next());
        if (mark == null || mark.shape() != shape) {
            return false;
        }
        operations.add(mark.where(test == Compare.eq));
        return true;
    }
}
