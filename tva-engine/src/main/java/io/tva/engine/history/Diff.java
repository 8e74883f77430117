package io.tva.engine.history;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Values;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Steps through the net difference from one version to another, earlier or later, in constant memory and at a cost that
 * follows the changes between them.
 *
 * <p>It matches elements by id. An id that came back with another label, or with other ends, is removed and then added. The order is
 * one in which the changes can be applied: removed edges, removed vertices, the other vertices, the other edges.
 */
public final class Diff {
    private enum Phase {
        EDGES_LOST(ElementKind.EDGE),
        VERTICES_LOST(ElementKind.VERTEX),
        VERTICES_GAINED(ElementKind.VERTEX),
        VERTICES_KEPT(ElementKind.VERTEX),
        EDGES_GAINED(ElementKind.EDGE),
        EDGES_KEPT(ElementKind.EDGE);

        final ElementKind kind;

        Phase(ElementKind kind) {
            this.kind = kind;
        }
    }

    private final Moment from;
    private final Moment to;
    private final long earlier;
    private final long later;
    private final Iterator<Phase> phases = List.of(Phase.values()).iterator();
    private Phase phase = phases.next();
    private IntSupplier candidates;
    private int before;
    private int after;

    public Diff(Snapshot history, long fromVersion, long toVersion) {
        from = new Moment(history, fromVersion);
        to = new Moment(history, toVersion);
        earlier = Math.min(fromVersion, toVersion);
        later = Math.max(fromVersion, toVersion);
        candidates = candidates();
    }

    public Moment from() {
        return from;
    }

    public Moment to() {
        return to;
    }

    /** Moves to the next change; false when there is none. */
    public boolean next() {
        while (true) {
            int handle = candidates.getAsInt();
            if (handle != Elements.NONE) {
                if (differs(handle)) {
                    return true;
                }
            } else if (phases.hasNext()) {
                phase = phases.next();
                candidates = candidates();
            } else {
                return false;
            }
        }
    }

    public ElementKind kind() {
        return phase.kind;
    }

    /** The element's handle at {@link #from}, or {@link Elements#NONE} if it is added. */
    public int before() {
        return before;
    }

    /** The element's handle at {@link #to}, or {@link Elements#NONE} if it is removed. */
    public int after() {
        return after;
    }

    public Object id() {
        return to.id(kind(), after == Elements.NONE ? before : after);
    }

    private boolean differs(int handle) {
        if (phase == Phase.EDGES_LOST || phase == Phase.VERTICES_LOST) {
            before = handle;
            after = Elements.NONE;
            return to.counterpart(kind(), from, handle) == Elements.NONE;
        }
        boolean kept = phase == Phase.VERTICES_KEPT || phase == Phase.EDGES_KEPT;
        before = kept ? handle : from.counterpart(kind(), to, handle);
        after = handle;
        return before == Elements.NONE
                || !Values.differingKeys(from.properties(kind(), before), to.properties(kind(), after))
                        .isEmpty();
    }

    /** Supplies each handle that the present phase has to look at, once, and then {@link Elements#NONE}. */
    private IntSupplier candidates() {
        Elements elements = from.snapshot().elements(kind());
        boolean forwards = from.version() == earlier;
        return switch (phase) {
            case EDGES_LOST, VERTICES_LOST -> forwards ? changed(elements, true) : begun(elements);
            case EDGES_GAINED, VERTICES_GAINED -> forwards ? begun(elements) : changed(elements, true);
            case EDGES_KEPT, VERTICES_KEPT -> changed(elements, false);
        };
    }

    /** The elements alive at the earlier version that were dropped by the later one if {@code ended}, or else only updated. */
    private IntSupplier changed(Elements elements, boolean ended) {
        ChangeCursor changes = elements.changes(earlier, later);
        return () -> {
            while (changes.next()) {
                ScanInterruptedException.check();
                int handle = changes.handle();
                if (elements.created(handle) <= earlier) {
                    long dropped = elements.dropped(handle);
                    if (ended
                            ? dropped == changes.version()
                            : dropped > later && elements.start(handle, later) == changes.version()) {
                        return handle;
                    }
                }
            }
            return Elements.NONE;
        };
    }

    /** The lives at the later version that began after the earlier one. */
    private IntSupplier begun(Elements elements) {
        ChangeCursor creations = elements.creations(earlier, later);
        return () -> {
            while (creations.next()) {
                ScanInterruptedException.check();
                if (elements.dropped(creations.handle()) > later) {
                    return creations.handle();
                }
            }
            return Elements.NONE;
        };
    }
}
