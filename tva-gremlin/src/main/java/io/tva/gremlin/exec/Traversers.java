package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.Viewed;
import io.tva.gremlin.view.Window;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.TraverserGenerator;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Turns rows into TinkerPop's traversers, and back. */
final class Traversers {
    private final Run run;
    private final TraverserGenerator generator;
    private final Labelling labelling;

    Traversers(Run run) {
        this.run = run;
        this.generator = run.traversal.getTraverserGenerator();
        this.labelling = new Labelling(run.traversal);
    }

    /** The traverser's path shows the row's windows, since every element on it is narrowed to them. */
    Traverser.Admin<Object> of(Rows batch, int row) {
        Rows rows = batch.recorded();
        Windows windows = rows.windows(row);
        Traverser.Admin<Object> traverser = null;
        for (Trail entry : Trail.entries(windows == null ? rows.trail(row) : windows.confine(rows.trail(row)))) {
            traverser = extend(traverser, entry.object(), entry.labels);
        }
        if (traverser == null || !rows.keepsPath()) {
            traverser = extend(traverser, rows.get(row), Set.of());
        }
        traverser.setBulk(Bulks.exact(rows.bulk(row)));
        if (rows.hasSacks()) {
            traverser.sack(rows.sack(row));
        }
        return traverser;
    }

    /** The rows for some traversers, with what later steps read of them. */
    Rows toRows(List<Traverser.Admin<Object>> traversers, Carried carried) {
        int size = traversers.size();
        @Nullable Object[] values = new Object[size];
        long[] bulks = new long[size];
        @Nullable Trail[] trails = new Trail[size];
        @Nullable Object[] sacks = new Object[size];
        @Nullable Windows[] windows = new Windows[size];
        for (int row = 0; row < size; row++) {
            Traverser.Admin<Object> traverser = traversers.get(row);
            values[row] = traverser.get();
            bulks[row] = traverser.bulk();
            trails[row] = carried.trail() ? Trail.of(traverser.path()) : null;
            sacks[row] = carried.sack() ? traverser.sack() : null;
            windows[row] = run.plan.windowed() ? windowsOn(traverser.path()) : null;
        }
        Rows rows = new Rows(Vector.ofObjects(values), size).withBulks(bulks).withSacks(carried.sack() ? sacks : null);
        rows = carried.trail() ? rows.withTrails(trails).keepingPath(carried.path()) : rows;
        return run.plan.windowed() ? Narrowing.toCurrent(rows.withWindows(windows), false) : rows;
    }

    private static @Nullable Windows windowsOn(Path path) {
        Windows windows = null;
        for (Object object : path.objects()) {
            if (object instanceof Viewed viewed && viewed.view() instanceof Window window) {
                windows = Windows.with(windows, window);
            }
        }
        return windows;
    }

    @SuppressWarnings("NullAway") // A traverser's object may be null.
    private Traverser.Admin<Object> extend(
            Traverser.@Nullable Admin<Object> before, @Nullable Object object, Set<String> labels) {
        labelling.given = labels;
        return before == null ? generator.generate(object, labelling, 1) : before.split(object, labelling);
    }

    /** A traverser takes the labels of a path's entry from the step that makes it. */
    private static final class Labelling extends AbstractStep<Object, Object> {
        private transient Set<String> given = Set.of();

        Labelling(Traversal.Admin<?, ?> traversal) {
            super(traversal);
        }

        @Override
        public Set<String> getLabels() {
            return given;
        }

        @Override
        protected Traverser.Admin<Object> processNextStart() {
            throw FastNoSuchElementException.instance();
        }
    }
}
