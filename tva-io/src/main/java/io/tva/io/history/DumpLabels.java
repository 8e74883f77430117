package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The labels whose whole state a dump holds. Its commit records them, so that a dump that is imported out of order can
 * hold until the next one and no longer.
 */
public final class DumpLabels {
    private static final String TIME = "snapshotAt";
    private static final Map<ElementKind, String> KEYS =
            Map.of(ElementKind.VERTEX, "snapshotVertexLabels", ElementKind.EDGE, "snapshotEdgeLabels");

    private final Map<ElementKind, Set<String>> labels =
            Map.of(ElementKind.VERTEX, new TreeSet<>(), ElementKind.EDGE, new TreeSet<>());

    public void add(ElementKind kind, String label) {
        of(kind).add(label);
    }

    Set<String> of(ElementKind kind) {
        Set<String> ofKind = labels.get(kind);
        return ofKind == null ? new TreeSet<>() : ofKind;
    }

    Map<String, Object> asCommitInfo(long time) {
        Map<String, Object> info = new TreeMap<>(Map.of(TIME, Micros.toDateTime(time)));
        KEYS.forEach((kind, key) -> info.put(key, List.copyOf(of(kind))));
        return info;
    }

    /** The time of the first stored dump of these labels after a time, or {@link Event#OPEN}. */
    long nextDump(Snapshot stored, long time) {
        long next = Event.OPEN;
        // No commit is dated before the dump that it holds.
        long first = Math.max(stored.versionAt(time), stored.horizon().version()) + 1;
        for (long version = first; version <= stored.version(); version++) {
            Map<String, ?> info = stored.commitInfo(version);
            if (info.get(TIME) instanceof OffsetDateTime at && Micros.of(at.toInstant()) > time && overlap(info)) {
                next = Math.min(next, Micros.of(at.toInstant()));
            }
        }
        return next;
    }

    private boolean overlap(Map<String, ?> info) {
        return KEYS.entrySet().stream()
                .anyMatch(kind -> info.get(kind.getValue()) instanceof List<?> dumped
                        && of(kind.getKey()).stream().anyMatch(dumped::contains));
    }
}
