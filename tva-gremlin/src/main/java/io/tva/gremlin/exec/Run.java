package io.tva.gremlin.exec;

import io.tva.engine.history.WatchedSnapshot;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.SerializedObject;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Reading;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** What the operators of one execution of a {@link Plan} share. For one thread. */
public final class Run {
    final Plan plan;
    final Reading reading;
    /** The traversal that the plan's step is in. */
    final Traversal.Admin<?, ?> traversal;
    /** The steps that run as TinkerPop's own, each in a traversal of its own. */
    final List<Traversal.Admin<Object, Object>> bridged;
    /** By register: how often the rows in a loop's body have been round it. */
    final int[] loops;
    /** By register: the rows from which a {@code where} test started. */
    final Rows[] starts;

    /** The traverser that a child traversal of one of TinkerPop's steps started from. */
    Traverser.@Nullable Admin<?> caller;

    private final AtomicBoolean abandoned;
    private @Nullable WatchedSnapshot watched;

    public Run(Plan plan, View view, Traversal.Admin<?, ?> traversal, List<Traversal.Admin<Object, Object>> bridged) {
        this(plan, new Reading(view), traversal, bridged, new AtomicBoolean());
    }

    private Run(
            Plan plan,
            Reading reading,
            Traversal.Admin<?, ?> traversal,
            List<Traversal.Admin<Object, Object>> bridged,
            AtomicBoolean abandoned) {
        this.plan = plan;
        this.reading = reading;
        this.traversal = traversal;
        this.bridged = bridged;
        this.abandoned = abandoned;
        this.loops = new int[plan.registers()];
        this.starts = new Rows[plan.registers()];
    }

    /** A run of the same plan for another thread, which stops when the flag is set. */
    Run fork(AtomicBoolean stop) {
        return new Run(plan, reading, traversal, bridged, stop);
    }

    Snapshot snapshot() {
        return reading.snapshot;
    }

    Elements elements(ElementKind kind) {
        return reading.snapshot.elements(kind);
    }

    /** Whether scans yield handles. In a range an element needs its window too. */
    boolean usesHandles() {
        return !plan.writes() && !(reading.view instanceof Window);
    }

    /** What a user gets for a stored value that is not a list of vertex properties. */
    @Nullable
    Object userValue(Object stored) {
        return stored instanceof NullValue || stored instanceof SerializedObject
                ? reading.view.userValue(stored)
                : stored;
    }

    /** The rows that follow when the row at each place moves on to a new object, in whose window they now are. */
    Rows move(Rows rows, Vector next, int[] places, int count) {
        Rows moved = rows.moveTo(next, places, count);
        return plan.windowed() ? Narrowing.toCurrent(moved, true) : moved;
    }

    Rows move(Rows rows, Found found) {
        Rows moved = found.count() == 0 ? Rows.EMPTY : rows.moveTo(found);
        return plan.windowed() ? Narrowing.toCurrent(moved, true) : moved;
    }

    /** The history, for reads whose next change is wanted. */
    WatchedSnapshot watch(Snapshot history) {
        if (watched == null || !watched.watches(history)) {
            watched = new WatchedSnapshot(history);
        }
        return watched;
    }

    /** Operators call this wherever they may loop for long without yielding. */
    void checkInterrupt() {
        if (Thread.interrupted() || abandoned.get()) {
            throw new TraversalInterruptedException();
        }
    }

    /** Whether an exception ends the whole run, and is not the fault of one row. */
    static boolean isStop(RuntimeException e) {
        return e instanceof TraversalInterruptedException || e instanceof ScanInterruptedException;
    }
}
