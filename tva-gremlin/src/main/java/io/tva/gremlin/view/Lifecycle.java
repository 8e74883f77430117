package io.tva.gremlin.view;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.time.Corrected;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one version of an element stands in the history by time. The present and the views by version read what was
 * stored, in which a correction lies at the time of the commit before it. So there the version is looked up again.
 */
public record Lifecycle(Snapshot history, Elements elements, int handle, long at) {
    /** For reading the version's start. Null for a change that is not committed yet. */
    static @Nullable Lifecycle ofStart(View view, Snapshot snapshot, ElementKind kind, int handle) {
        Lifecycle own = new Lifecycle(snapshot, snapshot.elements(kind), handle, view.from(snapshot));
        if (view instanceof PresentView) {
            return own.start() == snapshot.version() ? null : own.committedIn(view.transaction(), kind);
        }
        return Corrected.anywhere(snapshot) && !Corrected.appliedIn(snapshot)
                ? own.lastIn(snapshot.upTo(own.at).byTime(), kind)
                : own;
    }

    /** For reading the version's end. Null if it has none, or only one that is not committed yet. */
    static @Nullable Lifecycle ofEnd(View view, Snapshot snapshot, ElementKind kind, int handle) {
        Lifecycle found = view instanceof PresentView
                ? ofStart(view, snapshot, kind, handle)
                : new Lifecycle(snapshot, snapshot.elements(kind), handle, view.from(snapshot));
        return found == null || found.end() == Versions.OPEN ? null : found;
    }

    /** Equal for the same version of an element through whatever view. One correction can begin several. */
    public static Object identity(View view, Snapshot snapshot, ElementKind kind, int handle) {
        Lifecycle version = handle == Elements.NONE ? null : ofStart(view, snapshot, kind, handle);
        if (version == null) {
            return 0L;
        }
        return Corrected.anywhere(snapshot)
                ? List.of(version.startedBy(), version.startTime())
                : (Object) version.startedBy();
    }

    long startTime() {
        return history.timeOf(start());
    }

    long endTime() {
        return history.timeOf(end());
    }

    long startedBy() {
        return elements.startedBy(handle, at);
    }

    long endedBy() {
        return elements.endedBy(handle, at);
    }

    private long start() {
        return elements.start(handle, at);
    }

    private long end() {
        return elements.end(handle, at);
    }

    private Lifecycle committedIn(Transaction tx, ElementKind kind) {
        Snapshot under = tx.history();
        return Corrected.anywhere(under) && !tx.readsThePast()
                ? lastIn(under.byTime(), kind)
                : new Lifecycle(under, under.elements(kind), handle, at - 1);
    }

    /** By id, because a correction may have joined or split the element's lives. */
    private Lifecycle lastIn(Snapshot byTime, ElementKind kind) {
        long position = byTime.version();
        Elements others = byTime.elements(kind);
        return new Lifecycle(byTime, others, others.find(elements.id(handle), position), position);
    }
}
