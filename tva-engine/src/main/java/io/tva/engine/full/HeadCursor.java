package io.tva.engine.full;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Steps through the versions in a range of a series of elements, which a subclass reads a batch at a time. */
abstract class HeadCursor implements ElementCursor {
    final FullSnapshot snapshot;
    final ElementRecords records;
    final long from;
    final long to;

    /** Accepts the elements to yield although they were dropped before the range; null for none. */
    @Nullable
    IntPredicate keepDropped;

    private final List<Head> batch = new ArrayList<>();
    private int position;
    private @Nullable Head head;
    private long at;

    HeadCursor(FullSnapshot snapshot, ElementRecords records, long from, long to) {
        snapshot.storage.database.checkOpen();
        this.snapshot = snapshot;
        this.records = records;
        this.from = snapshot.clamp(from);
        this.to = snapshot.clampEnd(from, to);
    }

    /** Offers the next elements, which may be none; false if the series had ended. */
    abstract boolean readBatch();

    final void offer(Head candidate) {
        if (candidate.created() < to && (keepDropped != null || candidate.dropped() > from)) {
            batch.add(candidate);
        }
    }

    @Override
    public final boolean next() {
        if (head != null && at + 1 < to) {
            long end = records.state(head, at).end();
            if (end < to && end < head.dropped()) {
                at = end;
                return true;
            }
        }
        head = null;
        for (boolean first = true; ; first = false) {
            while (position < batch.size()) {
                Head candidate = records.remember(batch.get(position++));
                if (candidate.dropped() > from || (keepDropped != null && keepDropped.test(candidate.handle()))) {
                    head = candidate;
                    at = Math.max(from, candidate.created());
                    return true;
                }
            }
            batch.clear();
            position = 0;
            if (!readBatch()) {
                return false;
            }
            if (!first) {
                ScanInterruptedException.check();
            }
        }
    }

    @Override
    public final int handle() {
        return head == null ? Elements.NONE : head.handle();
    }

    @Override
    public final long start() {
        return records.state(Objects.requireNonNull(head), at).start();
    }

    @Override
    public final long end() {
        return snapshot.seen(records.state(Objects.requireNonNull(head), at).end());
    }

    @Override
    public final @Nullable Object property(int key) {
        return records.property(Objects.requireNonNull(head), key, at);
    }
}
