package io.tva.engine.persist;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedInts;
import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.ChangeWriter;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.CorrectionCopier;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies a history, without what is purged or erased, as the commit records that build it in an empty storage. Every
 * structure whose size depends on the history, such as a hopscotch table, is so built anew.
 *
 * <p>An element that was alive at the horizon keeps the version at which it was created, and the version at which it
 * got the properties that it had at the horizon. Between those two it has no properties.
 *
 * <p>The copy's handles and name codes are part of the file format, because recovery and replicas make the copy again and
 * then apply later records to it. They must not depend on the storage mode, or on how the work is cut into rounds. Handles
 * keep their order. Names are numbered as they are first used: version by version; variables, vertices, edges and then
 * revisions; changes before creations, each by handle; an element's label first, and then its keys by their old codes.
 */
public final class HistoryCopy {

    private final long horizon;
    private final long horizonTime;
    private final Map<ElementKind, Set<Object>> erased;
    private final boolean exact;
    /** Corrections refer to the times of versions, so with them even the versions that are left empty are copied. */
    private final boolean skipsVersions;

    private final Consumer<CommitRecord> target;
    private final CorrectionCopier corrections;
    private final Map<ElementKind, Copier> copiers = new EnumMap<>(ElementKind.class);
    private final Int2IntOpenHashMap nameCodes = new Int2IntOpenHashMap();
    private final PropertyChanges uncoded = new PropertyChanges();
    private final PropertyChanges changes = new PropertyChanges();
    private final IntArrayList newKeys = new IntArrayList();
    private ChangeWriter out = new ChangeWriter();
    private Snapshot old;
    private long copied;

    private HistoryCopy(
            Snapshot history,
            Horizon horizon,
            Map<ElementKind, Set<Object>> erased,
            boolean exact,
            Consumer<CommitRecord> target) {
        this.old = history;
        this.horizon = horizon.version();
        this.horizonTime = horizon.time();
        this.erased = erased;
        this.exact = exact;
        this.skipsVersions = !exact && horizon.version() > 1 && !hasCorrections(history);
        this.target = target;
        this.corrections = new CorrectionCopier(horizon, this::isErased, new CorrectionCopier.Renumbering() {
            @Override
            public int handle(ElementKind kind, int oldHandle) {
                return copier(kind).newHandles.get(oldHandle);
            }

            @Override
            public int name(int oldCode) {
                return code(oldCode);
            }
        });
        ElementKind.ENDS_FIRST.forEach(kind -> copiers.put(kind, new Copier(kind)));
    }

    /** The copy that a purge or an erasure makes, for a storage with the {@link #horizonAfter} it. */
    static HistoryCopy of(Directive.Rewrite rewrite, Snapshot history, Consumer<CommitRecord> target) {
        Map<ElementKind, Set<Object>> erased = rewrite instanceof Directive.Erase erase
                ? Map.of(
                        ElementKind.VERTEX,
                        new HashSet<>(erase.vertexIds()),
                        ElementKind.EDGE,
                        new HashSet<>(erase.edgeIds()))
                : Map.of();
        return new HistoryCopy(history, horizonAfter(rewrite, history), erased, false, target);
    }

    /** A copy of a store's own snapshot with the same horizon, handles and name codes. */
    public static HistoryCopy exact(Snapshot history, Consumer<CommitRecord> target) {
        return new HistoryCopy(history, history.horizon(), Map.of(), true, target);
    }

    static Horizon horizonAfter(Directive.Rewrite rewrite, Snapshot history) {
        if (!(rewrite instanceof Directive.Purge purge)) {
            return history.horizon();
        }
        Horizon horizon = purge.horizon();
        if (horizon.version() < history.horizon().version() || horizon.version() > history.version()) {
            throw new MalformedDataException("it purges up to version " + horizon.version() + ", which does not exist");
        }
        return horizon;
    }

    /** The horizon that keeps all that was committed at a time or later, or null if nothing before it is left to purge. */
    static @Nullable Horizon horizonAt(Snapshot history, long time) {
        long before = time <= history.horizon().time() ? 0 : history.versionAt(time - 1);
        return before == 0 ? null : new Horizon(Math.min(history.versionAt(time), before + 1), time);
    }

    /** False if the first correction has come since this copy began, so that it has to be made again. */
    boolean suits(Snapshot history) {
        return !skipsVersions || !hasCorrections(history);
    }

    /** Copies the versions that a snapshot has beyond those that have been copied. */
    public void catchUp(Snapshot history) {
        old = history;
        copiers.values().forEach(Copier::resume);
        while (copied < history.version()) {
            copyVersion(++copied);
        }
    }

    private static boolean hasCorrections(Snapshot history) {
        return ((Correctable) history).corrections().anyUpTo(history.version());
    }

    private void copyVersion(long version) {
        for (int code = 0; exact && version == 1 && code < old.names().size(); code++) {
            code(code);
        }
        for (int i = 0; i < ElementKind.ENDS_FIRST.size(); i++) {
            copier(ElementKind.ENDS_FIRST.get(i)).copy(version);
        }
        byte[] revisions =
                exact ? ((Correctable) old).corrections().journal().of(version) : corrections.copy(old, version);
        long time = old.timeOf(version);
        if (time >= horizonTime && !old.commitInfo(version).isEmpty()) {
            out.info(old.commitInfo(version));
        }
        if (out.size() > 0 || version >= horizon || version == 1 || !skipsVersions) {
            long recorded = old.recorded(version);
            CommitNote note = new CommitNote(
                    recorded == time ? null : recorded, version < horizon ? null : old.user(version), revisions);
            target.accept(out.toRecord(version, time, note));
            out = new ChangeWriter();
        }
    }

    private Copier copier(ElementKind kind) {
        return requireNonNull(copiers.get(kind));
    }

    private boolean isErased(ElementKind kind, Object id) {
        return erased.getOrDefault(kind, Set.of()).contains(Ids.key(id));
    }

    /** A name's new code. Names are copied on first use, so those that only purged or erased elements had are dropped. */
    private int code(int oldCode) {
        if (!nameCodes.containsKey(oldCode)) {
            out.name(nameCodes.size(), old.names().name(oldCode));
            nameCodes.put(oldCode, nameCodes.size());
        }
        return nameCodes.get(oldCode);
    }

    /** Moves the properties from {@link #uncoded} to {@link #changes}, in the same order and with their new codes. */
    private PropertyChanges coded() {
        newKeys.clear();
        for (int i = 0; i < uncoded.size(); i++) {
            if (!nameCodes.containsKey(uncoded.key(i))) {
                newKeys.add(uncoded.key(i));
            }
        }
        newKeys.sort(null);
        for (int i = 0; i < newKeys.size(); i++) {
            code(newKeys.getInt(i));
        }
        changes.clear();
        for (int i = 0; i < uncoded.size(); i++) {
            changes.add(nameCodes.get(uncoded.key(i)), uncoded.value(i));
        }
        uncoded.clear();
        return changes;
    }

    /** Follows one kind's creations and changes through the versions. */
    private final class Copier {
        private final ElementKind kind;
        private final PackedInts newHandles = new PackedInts(Elements.NONE);
        private final IntArrayList changed = new IntArrayList();
        private Elements elements;
        private int total;
        private @Nullable ChangeCursor change;
        private int next;
        private long nextCreated;
        private int kept;

        Copier(ElementKind kind) {
            this.kind = kind;
            this.elements = old.elements(kind);
        }

        void resume() {
            elements = old.elements(kind);
            total = elements.createdUpTo(old.version());
            ChangeCursor cursor = elements.changes(copied, old.version());
            change = cursor.next() ? cursor : null;
            nextCreated = next < total ? elements.created(next) : Versions.OPEN;
        }

        void copy(long version) {
            changed.clear();
            for (; change != null && change.version() == version; change = change.next() ? change : null) {
                changed.add(change.handle());
            }
            changed.sort(null);
            for (int i = 0; i < changed.size(); i++) {
                copyChange(changed.getInt(i), version);
            }
            for (; nextCreated == version; nextCreated = ++next < total ? elements.created(next) : Versions.OPEN) {
                if (elements.dropped(next) > horizon && !isErased(next)) {
                    copyCreation(next, version);
                }
            }
        }

        private boolean isErased(int handle) {
            return !erased.isEmpty()
                    && (HistoryCopy.this.isErased(kind, elements.id(handle))
                            || (kind == ElementKind.EDGE
                                    && (newEnd(handle, Direction.OUT) == Elements.NONE
                                            || newEnd(handle, Direction.IN) == Elements.NONE)));
        }

        private int newEnd(int edge, Direction direction) {
            return copier(ElementKind.VERTEX).newHandles.get(old.endpoint(edge, direction));
        }

        private void copyChange(int handle, long version) {
            if (newHandles.get(handle) == Elements.NONE) {
                return;
            }
            if (elements.dropped(handle) == version) {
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
                out.createEdge(
                        elements.id(handle),
                        label,
                        newEnd(handle, Direction.OUT),
                        newEnd(handle, Direction.IN),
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
            elements.properties(handle, version, uncoded::add);
            return coded();
        }

        private PropertyChanges difference(int handle, long version) {
            Int2ObjectMap<Object> before = new Int2ObjectOpenHashMap<>();
            elements.properties(handle, version - 1, before::put);
            elements.properties(handle, version, (key, value) -> {
                if (!Values.same(before.remove(key), value)) {
                    uncoded.add(key, value);
                }
            });
            before.keySet().forEach((int key) -> uncoded.add(key, null));
            return coded();
        }
    }
}
