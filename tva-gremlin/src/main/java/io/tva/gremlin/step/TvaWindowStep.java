package io.tva.gremlin.step;

import io.tva.gremlin.view.Viewed;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a range exact where a traversal does more than walk forward.
 *
 * <p>It narrows everything on a traverser's path to the traverser's window, so that a step which goes back to an earlier
 * element cannot widen it again. And before a step that asks whether a child traversal finds anything, it cuts the
 * window wherever that answer changes, so the answer holds throughout each piece.
 */
public final class TvaWindowStep<S> extends AbstractStep<S, S> implements TraversalParent {
    private List<Traversal.Admin<S, ?>> tests;
    private transient Iterator<Traverser.Admin<S>> pieces = Collections.emptyIterator();

    /** Creates a step that cuts by the given child traversals, which become its own. */
    public TvaWindowStep(Traversal.Admin<?, ?> traversal, List<Traversal.Admin<S, ?>> tests) {
        super(traversal);
        this.tests = tests;
        tests.forEach(this::integrateChild);
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        while (!pieces.hasNext()) {
            Traverser.Admin<S> traverser = starts.next();
            Window window = Window.of(traverser);
            if (window == null) {
                return traverser;
            }
            pieces = cut(confined(traverser, window), window).iterator();
        }
        return pieces.next();
    }

    private List<Traverser.Admin<S>> cut(Traverser.Admin<S> traverser, Window window) {
        NavigableSet<Long> cuts = new TreeSet<>(List.of(window.to()));
        for (Traversal.Admin<S, ?> test : tests) {
            periodsWithResults(test, traverser, window).forEach((start, end) -> {
                cuts.add(start);
                cuts.add(end);
            });
        }
        List<Traverser.Admin<S>> result = new ArrayList<>();
        long start = window.from();
        for (long end : cuts.tailSet(start, false)) {
            Window piece = window.narrow(start, end);
            if (piece != null) {
                result.add(confined(traverser, piece));
            }
            start = end;
        }
        return result;
    }

    /** The union of the windows of a test's results, as disjoint ranges of versions. */
    private NavigableMap<Long, Long> periodsWithResults(
            Traversal.Admin<S, ?> test, Traverser.Admin<S> traverser, Window window) {
        NavigableMap<Long, Long> periods = new TreeMap<>();
        TraversalUtil.applyAll(traverser, test);
        Step<?, ?> results = test.getEndStep();
        while (!Long.valueOf(window.to()).equals(periods.get(window.from())) && results.hasNext()) {
            Window found = lastRelated(results.next(), window);
            add(periods, Math.max(found.from(), window.from()), Math.min(found.to(), window.to()));
        }
        return periods;
    }

    /** The test may have travelled in time, and then what counts is the window in which it set out. */
    private static Window lastRelated(Traverser<?> result, Window window) {
        List<Object> path = result.path().objects();
        for (int i = path.size() - 1; i >= 0; i--) {
            if (path.get(i) instanceof Viewed viewed
                    && viewed.view() instanceof Window own
                    && own.isRelatedTo(window)) {
                return own;
            }
        }
        return window;
    }

    private static void add(NavigableMap<Long, Long> periods, long start, long end) {
        for (Map.Entry<Long, Long> met = periods.floorEntry(end);
                met != null && met.getValue() >= start;
                met = periods.floorEntry(end)) {
            start = Math.min(start, met.getKey());
            end = Math.max(end, met.getValue());
            periods.remove(met.getKey());
        }
        periods.put(start, end);
    }

    /** A path cannot be edited, so it is dropped and walked again. */
    @SuppressWarnings("unchecked") // The walk ends on the object that it began with, in a narrower window.
    private Traverser.Admin<S> confined(Traverser.Admin<S> traverser, Window window) {
        List<Object> objects = traverser.path().objects();
        List<Set<String>> labels = traverser.path().labels();
        Traverser.Admin<@Nullable Object> copy = (Traverser.Admin<@Nullable Object>) traverser.split();
        copy.dropPath();
        for (int i = 0; i < objects.size(); i++) {
            copy = copy.split(window.confine(objects.get(i)), EmptyStep.instance());
            copy.addLabels(labels.get(i));
        }
        copy.set(window.confine(traverser.get()));
        return (Traverser.Admin<S>) copy;
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop lets the caller name the types.
    public <A, B> List<Traversal.Admin<A, B>> getLocalChildren() {
        return (List<Traversal.Admin<A, B>>) (List<?>) tests;
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return getSelfAndChildRequirements(TraverserRequirement.PATH);
    }

    @Override
    public void setTraversal(Traversal.Admin<?, ?> parent) {
        super.setTraversal(parent);
        tests.forEach(this::integrateChild);
    }

    @Override
    public void reset() {
        super.reset();
        pieces = Collections.emptyIterator();
    }

    @Override
    public TvaWindowStep<S> clone() {
        TvaWindowStep<S> clone = (TvaWindowStep<S>) super.clone();
        clone.tests = new ArrayList<>();
        tests.forEach(test -> clone.tests.add(test.clone()));
        return clone;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, tests);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ tests.hashCode();
    }
}
