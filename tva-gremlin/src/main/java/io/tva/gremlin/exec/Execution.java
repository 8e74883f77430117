package io.tva.gremlin.exec;

import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Plan}, as a stream of results. */
public final class Execution {
    /** The object from which a {@code union} starts a traversal. It is never a result. */
    private static final Object NO_OBJECT = new Object();

    /** Gives a {@code union} at the start of a traversal one row to start from, with an empty path. */
    public static final Operation ONE_ROW = Operation.of(
            () -> "",
            (run, input) -> Reducer.once(run, input, () -> new Rows(Vector.of(NO_OBJECT), 1).withTrails(null)));

    /** Drops that row again, if a branch has passed it on. */
    public static final Operation WITHOUT_ONE_ROW = RowWise.operation(
            () -> "",
            false,
            rows -> rows.values.type != Vector.Type.OBJECT
                    ? rows
                    : rows.keep(Expression.select(rows.size, row -> rows.get(row) != NO_OBJECT)));

    private final Run run;
    private final Starts starts;
    private final Operator last;
    private @Nullable Traversers traversers;
    private Rows rows = Rows.EMPTY;
    private int row;

    /** With metrics, each operator adds its own to them. */
    public Execution(Run run, @Nullable MutableMetrics metrics) {
        this.run = run;
        this.starts = new Starts(run);
        List<Operation> operations = run.plan.operations();
        if (!operations.isEmpty() && operations.get(0) instanceof SharedReduction shared) {
            List<Operation> all = new ArrayList<>(shared.forRun(run));
            all.addAll(operations.subList(1, operations.size()));
            operations = all;
        }
        this.last = metrics == null ? Operation.openAll(operations, run, starts) : openMeasured(operations, metrics);
    }

    /** For a child traversal of one of TinkerPop's steps: the traversers to start from, and what the plan reads of them. */
    public void startFrom(Iterator<Traverser.Admin<Object>> callers, Carried carried) {
        starts.set(IteratorUtils.map(callers, caller -> {
            run.caller = caller;
            return traversers().toRows(List.of(caller), carried);
        }));
    }

    /** Moves to the next result; false if there is none. */
    public boolean advance() {
        try {
            do {
                if (++row >= rows.size) {
                    Rows batch = last.next();
                    rows = batch == null ? Rows.EMPTY : batch;
                    row = 0;
                }
            } while (rows.size > 0 && isDropped());
            return rows.size > 0;
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    public @Nullable Object value() {
        return rows.get(row);
    }

    public long bulk() {
        return rows.bulk(row);
    }

    /** Whether the result has more to it than its value and bulk, which only {@link #traverser} shows. */
    public boolean carriesMore() {
        return rows.keepsPath() || rows.trail(row) != null || rows.hasSacks();
    }

    public Traverser.Admin<Object> traverser() {
        return traversers().of(rows, row);
    }

    /** The caller may drop elements while it takes the results, and does not expect to meet them afterwards. */
    private boolean isDropped() {
        Transaction tx = run.reading.transaction;
        return tx != null
                && rows.values.holdsHandles()
                && tx.hasWrites()
                && !tx.isAlive(rows.values.kind(), rows.values.ints[row]);
    }

    private Traversers traversers() {
        traversers = traversers == null ? new Traversers(run) : traversers;
        return traversers;
    }

    private Operator openMeasured(List<Operation> operations, MutableMetrics metrics) {
        Operator operator = starts;
        Measured before = null;
        for (int i = 0; i < operations.size(); i++) {
            operator = operations.get(i).open(run, operator);
            String name = operations.get(i).toString();
            if (!name.isEmpty()) {
                MutableMetrics own = new MutableMetrics(metrics.getId() + "." + i, name);
                metrics.addNested(own);
                before = new Measured(run, operator, before, own);
                operator = before;
            }
        }
        return operator;
    }
}
