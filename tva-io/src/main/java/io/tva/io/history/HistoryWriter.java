package io.tva.io.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Words;
import io.tva.io.scratch.ReadAhead;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes events into a batch, with one commit for each time at which something starts, changes or ends. */
public final class HistoryWriter {
    public static final String VERTEX_LABEL = "vertex";
    public static final String EDGE_LABEL = "edge";

    private static final int COMMITS_BETWEEN_SNAPSHOTS = 256;

    /**
     * An event with its endpoints' handles from a recent snapshot. They may be out of date, or {@link Elements#NONE}.
     */
    private record Prepared(Event event, int from, int to) {}

    private final Batch batch;
    private final BadRows badRows;
    private final Progress progress;
    private final PendingEnds ends = new PendingEnds();
    private final Tally tally;
    /** The snapshot in which the read-ahead thread looks up endpoints. */
    private volatile Snapshot recent;

    public HistoryWriter(Batch batch, Tally tally, BadRows badRows, Progress progress) {
        this.tally = tally;
        this.batch = batch;
        this.recent = batch.snapshot();
        this.badRows = badRows;
        this.progress = progress;
    }

    /**
     * Writes them all, and leaves committing the batch to the caller.
     *
     * @param highestEdgeId keeps an edge that has no id from being given one that a later event will name
     */
    public void write(Events events, long count, long highestEdgeId) throws IOException {
        batch.begin().reserveIdsUpTo(ElementKind.EDGE, highestEdgeId);
        progress.begin("Loading", count);
        recent = batch.snapshot();
        try (ReadAhead<Prepared> ahead = new ReadAhead<>(
                () -> prepare(events.next()), next -> next.event().weight())) {
            write(ahead);
        }
    }

    // Id lookups are slow because they miss the CPU cache, so they are done on the read-ahead thread, which is less
    // busy.
    private @Nullable Prepared prepare(@Nullable Event event) {
        if (event == null) {
            return null;
        }
        Snapshot snapshot = recent;
        return new Prepared(event, handle(event.from(), snapshot), handle(event.to(), snapshot));
    }

    private static int handle(@Nullable Object vertex, Snapshot snapshot) {
        return vertex == null ? Elements.NONE : snapshot.vertices().find(vertex, snapshot.version());
    }

    private void write(ReadAhead<Prepared> events) throws IOException {
        Prepared next = events.next();
        for (long commits = 1; next != null || !ends.isEmpty(); commits++) {
            long time = Math.min(next == null ? Event.OPEN : next.event().time(), ends.nextTime());
            Transaction transaction = batch.begin();
            transaction.setCommitTime(time);
            for (; next != null && next.event().time() == time; next = events.next()) {
                apply(next, transaction);
                progress.advance(1);
            }
            // Ends are applied after the events, because a row that starts at an element's end continues that element.
            for (PendingEnds.Element ended; (ended = ends.take(time)) != null; ) {
                int handle = transaction.find(ended.kind(), ended.id());
                if (handle != Elements.NONE) {
                    transaction.drop(ended.kind(), handle);
                }
                tally.countEnd();
                tally.lastTime = time;
            }
            tally.countCommit(transaction.commit());
            if (commits % COMMITS_BETWEEN_SNAPSHOTS == 0) {
                recent = batch.snapshot();
            }
        }
    }

    private void apply(Prepared prepared, Transaction transaction) {
        Event event = prepared.event();
        ElementKind kind = event.source().kind();
        int handle = event.id() == null ? Elements.NONE : transaction.find(kind, event.id());
        boolean isNew = handle == Elements.NONE;
        if (isNew) {
            handle = create(prepared, transaction);
        } else {
            String conflict = conflict(event, handle, transaction.present());
            if (conflict != null) {
                badRows.report(event.source().file(), event.line(), conflict);
                return;
            }
            tally.countUpdate();
        }
        List<String> keys = event.source().keys();
        for (int i = 0; i < keys.size(); i++) {
            Object value = event.values().get(i);
            if (value != null) {
                transaction.setProperty(kind, handle, keys.get(i), value);
            } else if (!isNew && event.source().nullRemoves()) {
                remove(kind, handle, keys.get(i), transaction);
            }
        }
        // A new element must not inherit the end of an earlier one with its id.
        long end = isNew && event.end() == Event.UNSTATED ? Event.OPEN : event.end();
        if (end != Event.UNSTATED && (end != Event.OPEN || !ends.isEmpty())) {
            ends.announce(
                    new PendingEnds.Element(
                            kind, transaction.present().elements(kind).id(handle)),
                    end);
        }
        tally.countRow(event.time());
    }

    private void remove(ElementKind kind, int handle, String key, Transaction transaction) {
        Snapshot present = transaction.present();
        int code = present.names().find(key);
        if (code != Names.UNKNOWN && present.elements(kind).property(handle, code, present.version()) != null) {
            transaction.removeProperty(kind, handle, key);
            tally.propertiesRemoved++;
        }
    }

    private int create(Prepared prepared, Transaction transaction) {
        Event event = prepared.event();
        tally.countCreation(event.source().kind());
        if (event.source().kind() == ElementKind.VARIABLE) {
            return transaction.addVariable(String.valueOf(event.id()));
        }
        if (event.source().kind() == ElementKind.VERTEX) {
            return transaction.addVertex(event.id(), requireNonNullElse(event.label(), VERTEX_LABEL));
        }
        int from = endpoint(
                requireNonNull(event.from()), prepared.from(), event.source().fromLabel(), event, transaction);
        int to = endpoint(
                requireNonNull(event.to()), prepared.to(), event.source().toLabel(), event, transaction);
        return transaction.addEdge(event.id(), requireNonNullElse(event.label(), EDGE_LABEL), from, to);
    }

    private int endpoint(Object id, int earlierHandle, String label, Event edge, Transaction transaction) {
        // An id has one living element at most, so a handle that is still alive is the right one.
        if (earlierHandle != Elements.NONE && transaction.isAlive(ElementKind.VERTEX, earlierHandle)) {
            return earlierHandle;
        }
        int handle = transaction.find(ElementKind.VERTEX, id);
        if (handle != Elements.NONE) {
            return handle;
        }
        tally.countCreation(ElementKind.VERTEX);
        if (tally.endpointsCreated++ == 0) {
            tally.firstEndpointCreated = Words.quote(id) + " (" + edge.source().file() + ", line " + edge.line() + ")";
        }
        return transaction.addVertex(id, label);
    }

    /** Why an event cannot be an update of the element that has its id, or null. */
    private static @Nullable String conflict(Event event, int handle, Snapshot present) {
        ElementKind kind = event.source().kind();
        String label = present.names().name(present.elements(kind).label(handle));
        if (event.label() != null && !event.label().equals(label)) {
            return element(event) + " has the label " + Words.quote(label) + ", which cannot change to "
                    + Words.quote(event.label()) + "; if ids repeat across labels, pass --id-spaces";
        }
        if (kind != ElementKind.EDGE) {
            return null;
        }
        Object from = present.vertices().id(present.endpoint(handle, Direction.OUT));
        Object to = present.vertices().id(present.endpoint(handle, Direction.IN));
        if (Ids.key(from).equals(event.from()) && Ids.key(to).equals(event.to())) {
            return null;
        }
        return element(event) + " already runs from " + Words.quote(from) + " to " + Words.quote(to)
                + ", and cannot move; if the column does not identify edges, pass --id none";
    }

    private static String element(Event event) {
        return event.source().kind() + " " + Words.quote(requireNonNull(event.id()));
    }
}
