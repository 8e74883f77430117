package io.tva.gremlin.view;

import io.tva.engine.correction.Effective;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.Times;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** The value of the option {@code effective}, as {@link Transaction#effective} takes it. */
public record EffectivePeriod(long from, long to) {
    /** Reads one time, or a list of two. */
    public static EffectivePeriod of(@Nullable Object option, Snapshot history) {
        String what = SourceOptions.EFFECTIVE;
        Object given = option instanceof Object[] array ? Arrays.asList(array) : option;
        if (!(given instanceof List<?> ends)) {
            return new EffectivePeriod(Times.readable(what, given, history), Transaction.UNTIL_NEXT_WRITE);
        }
        if (ends.size() != 2 || ends.get(0) == null) {
            throw new IllegalArgumentException(
                    what + " takes a time, or a list [from, to] in which only 'to' may be null, not "
                            + Suggestions.describe(option));
        }
        long from = Times.readable(what, ends.get(0), history);
        long to = ends.get(1) == null ? Transaction.FOR_GOOD : Times.toMicros(what, ends.get(1), history);
        if (ends.get(1) != null && to <= from) {
            throw new IllegalArgumentException(what + ": the period from " + Micros.format(from) + " to "
                    + Micros.format(to) + " is empty. Its end is exclusive, and must be later than its start");
        }
        return new EffectivePeriod(from, to);
    }

    public boolean isThatOf(Transaction tx) {
        Effective own = tx.effective();
        return own != null && own.from() == from && own.to() == to;
    }

    /**
     * The view of a traversal with this period. One that writes moves its transaction there when it starts. One that only
     * reads must leave the transaction as it is, or else a later {@code g.V()} would read the past without a word.
     */
    View view(Traversal.Admin<?, ?> traversal) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Transaction tx = graph.engineTransaction();
        if (isThatOf(tx) || Writes.mayHappenIn(TraversalHelper.getRootTraversal(traversal))) {
            return graph.presentView();
        }
        if (tx.effective() != null || tx.hasWrites()) {
            throw new IllegalArgumentException("This transaction already writes at another time, and cannot also be "
                    + this + ". Commit before you change the time, or use asOf to read what is committed");
        }
        // A transaction that is thrown away refuses the same periods that a write would.
        graph.store().begin().effective(from, to);
        return PastView.before(graph, tx.committed(), this);
    }

    @Override
    public String toString() {
        String end = to == Transaction.UNTIL_NEXT_WRITE
                ? ""
                : to == Transaction.FOR_GOOD ? ", null" : ", " + Micros.format(to);
        return "effective(" + Micros.format(from) + end + ")";
    }
}
