package io.tva.engine.persist;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedInts;
import io.tva.engine.commit.ChangeWriter;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies the history from a horizon on into a new storage, commit by commit, through the one write path. What is not
 * copied is freed with the old storage. Every structure whose size depends on the history, such as a hopscotch table, is
 * built anew.
 *
 * <p>An element that was alive at the horizon keeps the version at which it was created, and the version at which it
 * got the properties that it had at the horizon. Between those two it has no properties.
 */
public final class Purge {
    private static final List<ElementKind> VERTICES_FIRST =
            List.of(ElementKind.VARIABLE, ElementKind.VERTEX, ElementKind.EDGE);

    private final Snapshot old;
    private final long horizon;
    private final Map<ElementKind, Copier> copiers = new LinkedHashMap<>();
    private final Int2IntOpenHashMap nameCodes = new Int2IntOpenHashMap();
    private final PropertyChanges changes = new PropertyChanges();
    private ChangeWriter out = new ChangeWriter();

    private Purge(Snapshot old, long horizon) {
        this.old = old;
        this.horizon = horizon;
        VERTICES_FIRST.forEach(kind -> copiers.put(kind, new Copier(kind)));
    }

    /** The horizon that keeps all that was committed at a time or later, or null if nothing before it is left to purge. */
    public static @Nullable Horizon horizonAt(Snapshot history, long time) {
        long before = time <= history.horizon().time() ? 0 : history.versionAt(time - 1);
        return before == 0 ? null : new Horizon(Math.min(history.versionAt(time), before + 1), time);
    }

    public static void copy(Snapshot old, Horizon horizon, Storage target) {
        assert target.version() == 0 && horizon.version() <= old.version() : "a purge copies into an empty storage";
        Purge purge = new Purge(old, horizon.version());
        for (long version = 1; version <= old.version(); version++) {
            for (Copier copier : purge.copiers.values()) {
                copier.copy(version);
            }
            long time = old.timeOf(version);
            if (time >= horizon.time() && !old.commitInfo(version).isEmpty()) {
                purge.out.info(old.commitInfo(version));
            }
            if (purge.out.size() > 0 || version >= horizon.version() || version == 1) {
                target.apply(purge.out.toRecord(version, time));
                purge.out = new ChangeWriter();
            }
        }
    }

    /** A name's new code. Names are copied on first use, so those that only purged elements had are dropped. */
    private int code(int oldCode) {
        if (!nameCodes.containsKey(oldCode)) {
            out.name(nameCodes.size(), old.names().name(oldCode));
            nameCodes.put(oldCode, nameCodes.size());
        }
        return nameCodes.get(oldCode);
    }

    /** Follows one kind's creations and changes through the versions. */
    private final class Copier {
        private final ElementKind kind;
        private final Elements elements;
        private final int total;
        private final ChangeCursor change;
        private final PackedInts newHandles = new PackedInts(0);
        private boolean hasChange;
        private int next;
        private long nextCreated;
        private int kept;

        Copier(ElementKind kind) {
            this.kind = kind;
            this.elements = old.elements(kind);
            this.total = elements.createdUpTo(old.version());
            this.change = elements.changes(0, old.version());
            this.hasChange = change.next();
            this.nextCreated = total > 0 ? elements.created(0) : Versions.OPEN;
        }

        void copy(long version) {
            for (; hasChange && change.version() == version; hasChange = change.next()) {
                copyChange(change.handle(), version);
            }
            for (; nextCreated == version; nextCreated = ++next < total ? elements.created(next) : Versions.OPEN) {
                if (elements.dropped(next) > horizon) {
                    copyCreation(next, version);
                }
            }
        }

        private void copyChange(int handle, long version) {
            long dropped = elements.dropped(handle);
            if (dropped <= horizon) {
                return;
            }
            if (dropped == version) {
                out.drop(kind, newHandles.get(handle));
            } else if (version > horizon) {
                out.update(kind, newHandles.get(handle), difference(handle, version));
            } else if (isKept(handle, version)) {
                out.update(kind, newHandles.get(handle), properties(handle, version));
            }
        }

        private void copyCreation(int handle, long version) {
            newHandles.set(handle, kept++);
            int label = code(elements.label(handle));
            changes.clear();
            PropertyChanges values = isKept(handle, version) ? properties(handle, version) : changes;
            if (kind == ElementKind.EDGE) {
                PackedInts vertices = requireNonNull(copiers.get(ElementKind.VERTEX)).newHandles;
                out.createEdge(
                        elements.id(handle),
                        label,
                        vertices.get(old.endpoint(handle, Direction.OUT)),
                        vertices.get(old.endpoint(handle, Direction.IN)),
                        values);
            } else {
                out.create(kind, elements.id(handle), label, values);
            }
        }

        /** Whether the version that starts here lasts beyond the horizon. */
        private boolean isKept(int handle, long start) {
            return start >= horizon || elements.end(handle, start) > horizon;
        }

        private PropertyChanges properties(int handle, long version) {
            changes.clear();
            elements.properties(handle, version, (key, value) -> changes.add(code(key), value));
            return changes;
        }

        private PropertyChanges difference(int handle, long version) {
            Int2ObjectMap<Object> before = new Int2ObjectOpenHashMap<>();
            elements.properties(handle, version - 1, before::put);
            changes.clear();
            elements.properties(handle, version, (key, value) -> {
                if (!Values.same(before.remove(key), value)) {
                    changes.add(code(key), value);
                }
            });
            before.keySet().forEach((int key) -> changes.add(code(key), null));
            return changes;
        }
    }
}
