package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/** Records the rows and the time of one operator, for {@code profile()}. */
final class Measured extends Operator {
    private final MutableMetrics metrics;
    private final @Nullable Measured before;
    /** With that of the operators before it. */
    private long nanos;

    Measured(Run run, Operator measured, @Nullable Measured before, MutableMetrics metrics) {
        super(run, measured);
        this.before = before;
        this.metrics = metrics;
        metrics.setCount(TraversalMetrics.TRAVERSER_COUNT_ID, 0);
        metrics.setCount(TraversalMetrics.ELEMENT_COUNT_ID, 0);
    }

    @Override
    @Nullable
    Rows next() {
        long start = System.nanoTime();
        Rows rows = input().next();
        record(start, rows == null ? 0 : rows.size, rows == null ? 0 : totalBulk(rows, 0, rows.size));
        return rows;
    }

    /** What is only counted is never a row. */
    @Override
    void countInto(long[] counts) {
        long start = System.nanoTime();
        long earlier = counts[0];
        input().countInto(counts);
        record(start, 0, counts[0] - earlier);
    }

    private void record(long start, long rows, long elements) {
        nanos += System.nanoTime() - start;
        metrics.setDuration(nanos - (before == null ? 0 : before.nanos), TimeUnit.NANOSECONDS);
        metrics.incrementCount(TraversalMetrics.TRAVERSER_COUNT_ID, rows);
        metrics.incrementCount(TraversalMetrics.ELEMENT_COUNT_ID, elements);
    }
}
