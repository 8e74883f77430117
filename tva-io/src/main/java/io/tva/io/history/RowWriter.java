package io.tva.io.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.io.history.StoredHistory.Life;
import io.tva.io.report.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Creates the element of an event in a transaction, and writes its properties. */
final class RowWriter {
    /**
     * A key that no property can have. Removing it changes nothing but is remembered, which marks the time of a row that
     * has no property to write.
     */
    static final String ROW_MARK = "~row";

    private record Slot(Object vertex, String key) {}

    private final StoredHistory past;
    private final Tally tally;
    private final long timeOfImport;
    /** The multi-properties that rows at {@link #gatheringTime} have written. */
    private final Set<Slot> gathering = new HashSet<>();

    private long gatheringTime = Long.MIN_VALUE;

    /** @param timeOfImport the time of rows whose multi-properties add to the stored ones */
    RowWriter(StoredHistory past, Tally tally, long timeOfImport) {
        this.past = past;
        this.tally = tally;
        this.timeOfImport = timeOfImport;
    }

    /** @param from a handle that the source vertex may have, or {@link Elements#NONE}; {@code to} likewise */
    int create(Event event, int from, int to, Transaction transaction) {
        ElementKind kind = event.source().kind();
        tally.countCreation(kind);
        if (kind == ElementKind.VARIABLE) {
            return transaction.addVariable(String.valueOf(event.id()));
        }
        String label = event.label();
        if (label == null) {
            Life later = event.id() == null ? null : laterLife(kind, event.id(), event.time());
            label = later != null ? past.label(kind, later) : defaultLabel(kind);
        }
        if (kind == ElementKind.VERTEX) {
            return transaction.addVertex(event.id(), label);
        }
        return transaction.addEdge(
                event.id(),
                label,
                endpoint(requireNonNull(event.from()), from, event.source().fromLabel(), event, transaction),
                endpoint(requireNonNull(event.to()), to, event.source().toLabel(), event, transaction));
    }

    static String defaultLabel(ElementKind kind) {
        return kind == ElementKind.EDGE ? HistoryWriter.EDGE_LABEL : HistoryWriter.VERTEX_LABEL;
    }

    /** The first stored life of an id that starts after a time. An element that is added at that time joins it. */
    @Nullable
    Life laterLife(ElementKind kind, Object id, long time) {
        if (time >= past.lastCommit()) {
            return null;
        }
        return past.lives(kind, id, time).stream()
                .filter(life -> life.start() > time)
                .findFirst()
                .orElse(null);
    }

    int endpoint(Object id, int earlierHandle, String label, Event edge, Transaction transaction) {
        // An id has one living element at most, so a handle that is still alive is the right one.
        if (earlierHandle != Elements.NONE && transaction.isAlive(ElementKind.VERTEX, earlierHandle)) {
            return earlierHandle;
        }
        int handle = transaction.find(ElementKind.VERTEX, id);
        if (handle != Elements.NONE) {
            return handle;
        }
        Life later = laterLife(ElementKind.VERTEX, id, edge.time());
        if (later != null) {
            tally.startedBeforeTheirValues += past.startsWithProperties(ElementKind.VERTEX, later) ? 1 : 0;
            return transaction.addVertex(id, past.label(ElementKind.VERTEX, later));
        }
        tally.countCreation(ElementKind.VERTEX);
        if (tally.endpointsCreated++ == 0) {
            tally.firstEndpointCreated = Words.quote(id) + " (" + edge.place() + ")";
        }
        return transaction.addVertex(id, label);
    }

    /** Writes an event's values. A row with an id also writes its empty cells, so that a late row stops at them. */
    void writeValues(Event event, int handle, boolean isNew, Transaction transaction) {
        Event.Source source = event.source();
        ElementKind kind = source.kind();
        boolean wrote = false;
        for (int i = 0; i < source.keys().size(); i++) {
            String key = source.keys().get(i);
            Object value = event.values().get(i);
            if (value instanceof Several several) {
                value = gather(several, event, handle, key, transaction);
            }
            if (value != null) {
                transaction.setProperty(kind, handle, key, value);
                wrote = true;
            } else if (i == source.endKey()) {
                wrote |= removeFutureEnd(event, handle, key, transaction);
            } else if (source.nullRemoves() && (event.id() != null || !isNew)) {
                tally.propertiesRemoved += !isNew && value(kind, handle, key, transaction) != null ? 1 : 0;
                transaction.removeProperty(kind, handle, key);
                wrote = true;
            }
        }
        if (!wrote && event.id() != null && event.end() != Event.UNSTATED) {
            transaction.removeProperty(kind, handle, ROW_MARK);
        }
    }

    /** Most stores have never held an end that is still to come, and need not remember its absence in every row. */
    private static boolean removeFutureEnd(Event event, int handle, String key, Transaction transaction) {
        boolean mayHaveOne = event.id() != null && transaction.present().names().find(key) != Names.UNKNOWN;
        if (mayHaveOne) {
            transaction.removeProperty(event.source().kind(), handle, key);
        }
        return mayHaveOne;
    }

    private @Nullable Object gather(Several several, Event event, int handle, String key, Transaction transaction) {
        if (gatheringTime != event.time()) {
            gatheringTime = event.time();
            gathering.clear();
        }
        Object id = requireNonNullElse(event.id(), handle);
        boolean adds = event.time() == timeOfImport || !gathering.add(new Slot(id, key));
        return several.addedTo(adds ? value(event.source().kind(), handle, key, transaction) : null, id, key);
    }

    /** Call it when a transaction's writes are discarded. */
    void forgetGathered() {
        gathering.clear();
    }

    private static @Nullable Object value(ElementKind kind, int handle, String key, Transaction transaction) {
        Snapshot present = transaction.present();
        int code = present.names().find(key);
        return code == Names.UNKNOWN ? null : present.elements(kind).property(handle, code, present.version());
    }

    /** Why an event cannot be a version of an element, or null. */
    static @Nullable String conflict(Event event, int handle, Snapshot snapshot) {
        ElementKind kind = event.source().kind();
        String label = snapshot.names().name(snapshot.elements(kind).label(handle));
        if (event.label() != null && !event.label().equals(label)) {
            return element(event) + " has the label " + Words.quote(label) + ", which cannot change to "
                    + Words.quote(event.label()) + "; if ids repeat across labels, pass --id-spaces";
        }
        if (kind != ElementKind.EDGE) {
            return null;
        }
        Object from = snapshot.vertices().id(snapshot.endpoint(handle, Direction.OUT));
        Object to = snapshot.vertices().id(snapshot.endpoint(handle, Direction.IN));
        if (List.of(Ids.key(from), Ids.key(to))
                .equals(List.of(Ids.key(requireNonNull(event.from())), Ids.key(requireNonNull(event.to()))))) {
            return null;
        }
        return element(event) + " already runs from " + Words.quote(from) + " to " + Words.quote(to)
                + ", and cannot move; if the column does not identify edges, pass --id none";
    }

    static String element(Event event) {
        return event.source().kind() + " " + Words.quote(requireNonNull(event.id()));
    }
}
