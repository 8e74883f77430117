package io.tva.io.history;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Values;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the elements of some labels equal to a dump of them, in one commit at the dump's time. */
public final class SnapshotWriter {
    /** Events that can be read more than once. */
    public interface Rows {
        Events open() throws IOException;
    }

    private static final List<ElementKind> KINDS = List.of(ElementKind.EDGE, ElementKind.VERTEX);

    private final Batch batch;
    private final long time;
    private final Tally tally;
    private final boolean keepsMissingValues;
    private final Progress progress;
    private final StoredHistory past;
    private final RowWriter rows;
    /** By kind, the handles that the dump has a row for. */
    private final Map<ElementKind, BitSet> listed = Map.of(
            ElementKind.VERTEX, new BitSet(), ElementKind.EDGE, new BitSet(), ElementKind.VARIABLE, new BitSet());

    private final BitSet endpoints = new BitSet();

    /** @param keepsMissingValues whether an element keeps the properties that its row has no value for */
    public SnapshotWriter(Batch batch, long time, boolean keepsMissingValues, Tally tally, Progress progress) {
        this.batch = batch;
        this.time = time;
        this.tally = tally;
        this.keepsMissingValues = keepsMissingValues;
        this.progress = progress;
        this.past = new StoredHistory(batch.snapshot());
        this.rows = new RowWriter(past, tally, Event.OPEN);
    }

    /**
     * Writes the dump, and leaves committing the batch to the caller.
     *
     * @param labels those that the files stand for even if they have no rows; the rows' own are added
     */
    public void write(Rows dump, long count, long highestEdgeId, DumpLabels labels) throws IOException {
        batch.begin().reserveIdsUpTo(ElementKind.EDGE, highestEdgeId);
        progress.begin("Looking up ids", count);
        Events events = dump.open();
        for (Event event; (event = events.next()) != null; progress.advance(1)) {
            if (event.time() != time || (event.end() != Event.UNSTATED && event.end() != Event.OPEN)) {
                throw new Refusal(event.place() + ": this has a time of its own, so the file is no --snapshot");
            }
            labels.add(event.source().kind(), label(event));
        }
        long nextDump = time < past.lastCommit() ? labels.nextDump(batch.snapshot(), time) : Event.OPEN;
        if (nextDump != Event.OPEN && labels.of(ElementKind.VERTEX).isEmpty()) {
            createEndpoints(dump.open());
        }
        Transaction transaction = begin(nextDump == Event.OPEN ? Transaction.UNTIL_NEXT_WRITE : nextDump);
        transaction.setCommitInfo(labels.asCommitInfo(time));
        progress.begin("Loading", count);
        writeRows(dump.open(), labels.of(ElementKind.EDGE), transaction);
        KINDS.forEach(kind -> dropMissing(kind, labels.of(kind), nextDump, transaction));
        try {
            tally.countCommit(transaction.commit());
        } catch (CorrectionRefusedException | DuplicateKeyException e) {
            throw new Refusal(
                    "The snapshot at " + Micros.format(time) + " was refused. " + HistoryWriter.reason(e)
                            + ". Nothing was imported.",
                    e);
        }
    }

    private Transaction begin(long until) {
        Transaction transaction = batch.begin();
        transaction.effective(time, until);
        return transaction;
    }

    private String label(Event event) {
        ElementKind kind = event.source().kind();
        if (event.label() != null) {
            return event.label();
        }
        List<StoredHistory.Life> lives = event.id() == null ? List.of() : past.lives(kind, event.id(), time + 1);
        return lives.isEmpty() ? RowWriter.defaultLabel(kind) : past.label(kind, lives.get(0));
    }

    /** A dump of edges says nothing about when vertices end, so those that it creates outlast its period. */
    private void createEndpoints(Events edges) throws IOException {
        Transaction transaction = begin(Transaction.UNTIL_NEXT_WRITE);
        for (Event edge; (edge = edges.next()) != null; ) {
            if (edge.from() != null && edge.to() != null) {
                rows.endpoint(edge.from(), Elements.NONE, edge.source().fromLabel(), edge, transaction);
                rows.endpoint(edge.to(), Elements.NONE, edge.source().toLabel(), edge, transaction);
            }
        }
        tally.countCommit(transaction.commit());
    }

    /** An edge with no id is one that has the same content, or else the same ends and label, or else is new. */
    private void writeRows(Events events, Set<String> edgeLabels, Transaction transaction) throws IOException {
        List<Event> withoutIds = new ArrayList<>();
        for (Event event; (event = events.next()) != null; progress.advance(1)) {
            if (event.id() == null) {
                withoutIds.add(event);
            } else {
                write(event, transaction.find(event.source().kind(), event.id()), transaction);
            }
        }
        for (boolean exactly : new boolean[] {true, false}) {
            Map<EdgeContent, IntArrayList> unlisted =
                    withoutIds.isEmpty() ? Map.of() : unlistedEdges(edgeLabels, exactly, transaction);
            withoutIds.removeIf(edge -> {
                IntArrayList alike = unlisted.isEmpty() || edge.from() == null
                        ? null
                        : unlisted.get(
                                exactly
                                        ? EdgeContent.of(edge)
                                        : EdgeContent.of(edge).withoutValues());
                if (alike == null || alike.isEmpty()) {
                    return false;
                }
                write(edge, alike.popInt(), transaction);
                return true;
            });
        }
        withoutIds.forEach(edge -> write(edge, Elements.NONE, transaction));
    }

    private Map<EdgeContent, IntArrayList> unlistedEdges(
            Set<String> labels, boolean withValues, Transaction transaction) {
        Snapshot present = transaction.present();
        Map<EdgeContent, IntArrayList> edges = new HashMap<>();
        for (int edge : unlisted(ElementKind.EDGE, labels, present)) {
            EdgeContent content = EdgeContent.of(present, edge, present.version());
            edges.computeIfAbsent(withValues ? content : content.withoutValues(), key -> new IntArrayList(1))
                    .add(edge);
        }
        return edges;
    }

    private void write(Event event, int found, Transaction transaction) {
        ElementKind kind = event.source().kind();
        Snapshot present = transaction.present();
        boolean isNew = found == Elements.NONE;
        String conflict = isNew || event.id() == null ? null : RowWriter.conflict(event, found, present);
        if (conflict != null) {
            throw Refusal.at(event.source().file(), event.line(), conflict + ". Nothing was imported.", null);
        }
        int handle = isNew ? rows.create(event, Elements.NONE, Elements.NONE, transaction) : found;
        Map<String, Object> before = isNew ? Map.of() : values(kind, handle, present);
        long removedBefore = tally.propertiesRemoved;
        if (!listed(kind).get(handle) && !keepsMissingValues) {
            before.keySet().forEach(key -> transaction.removeProperty(kind, handle, key));
        }
        listed(kind).set(handle);
        rows.writeValues(event, handle, isNew, transaction);
        tally.propertiesRemoved = removedBefore;
        if (!transaction.hasWrites()) {
            // A dump that changes nothing still needs its commit, where an earlier one that comes late will stop.
            transaction.removeProperty(kind, handle, RowWriter.ROW_MARK);
        }
        if (!isNew
                && !Values.differingKeys(before, values(kind, handle, present)).isEmpty()) {
            tally.countUpdate();
        }
        if (kind == ElementKind.EDGE) {
            endpoints.set(transaction.find(ElementKind.VERTEX, requireNonNull(event.from())));
            endpoints.set(transaction.find(ElementKind.VERTEX, requireNonNull(event.to())));
        }
        tally.countRow(time);
        tally.late += time < past.lastCommit() ? 1 : 0;
    }

    private static Map<String, Object> values(ElementKind kind, int handle, Snapshot present) {
        Map<String, Object> values = new HashMap<>();
        present.elements(kind)
                .properties(
                        handle,
                        present.version(),
                        (key, value) -> values.put(present.names().name(key), value));
        return values;
    }

    private void dropMissing(ElementKind kind, Set<String> labels, long nextDump, Transaction transaction) {
        for (int handle : unlisted(kind, labels, transaction.present())) {
            // A vertex that an edge of the dump names is part of it, even with no row of its own.
            if (kind != ElementKind.VERTEX || !endpoints.get(handle)) {
                if (kind == ElementKind.VERTEX && nextDump != Event.OPEN) {
                    refuseIfEdgesFollow(transaction.present().vertices().id(handle), nextDump);
                }
                transaction.drop(kind, handle);
                tally.countEnd();
            }
        }
    }

    /** An edge that starts while its vertex is missing contradicts the dump, and the drop would move it to the next one. */
    private void refuseIfEdgesFollow(Object vertex, long nextDump) {
        for (StoredHistory.Life life : past.lives(ElementKind.VERTEX, vertex, time)) {
            for (StoredHistory.Life edge : past.edges(life, time, nextDump)) {
                if (edge.start() > time && edge.start() < nextDump) {
                    throw new Refusal("The snapshot at " + Micros.format(time) + " was refused. It lacks vertex "
                            + Words.quote(vertex) + ", but the store has its edge "
                            + Words.quote(past.byTime().edges().id(edge.handle())) + " from "
                            + Micros.format(edge.start()) + ", before the next snapshot. Nothing was imported.");
                }
            }
        }
    }

    private int[] unlisted(ElementKind kind, Set<String> labels, Snapshot present) {
        IntArrayList handles = new IntArrayList();
        for (String label : labels) {
            int code = present.names().find(label);
            if (code == Names.UNKNOWN) {
                continue;
            }
            ElementCursor alive = present.elements(kind).scan(code, present.version(), present.version() + 1);
            while (alive.next()) {
                if (!listed(kind).get(alive.handle())) {
                    handles.add(alive.handle());
                }
            }
        }
        return handles.toIntArray();
    }

    private BitSet listed(ElementKind kind) {
        return requireNonNull(listed.get(kind));
    }
}
