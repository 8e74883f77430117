package io.tva.engine.full;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Versions;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns one record's changes into the entries of one write. What it reads is the state before the record. */
final class Applier implements ChangeSink {
    private static final byte[] NOTHING = {};

    private final FullStorage storage;
    private final Database.Writes writes;
    private final Commit commit;
    private final long version;
    private final Map<ElementKind, IntArrayList> changed = new EnumMap<>(ElementKind.class);
    private final Map<ElementKind, Map<Integer, IntArrayList>> createdByLabel = new EnumMap<>(ElementKind.class);

    /** The {@link Link#skipTo} of each edge that this record has dropped so far. */
    private final Int2IntOpenHashMap skips = new Int2IntOpenHashMap(0);

    /** Raises the totals of {@code commit} as it goes. */
    Applier(FullStorage storage, Database.Writes writes, Commit commit) {
        this.storage = storage;
        this.writes = writes;
        this.commit = commit;
        this.version = commit.version();
    }

    @Override
    public void name(int code, String name) {
        storage.defineName(code, name);
        writes.put(Keys.name(code), Values.encode(name));
    }

    @Override
    public void info(Object info) {
        writes.put(Keys.info(version), Values.encode(info));
    }

    @Override
    public void drop(ElementKind kind, int handle) {
        Head before = change(kind, handle);
        Head head = before.with(before.newest().endedAt(version));
        writes.put(Keys.head(kind, handle), head.encode());
        if (kind == ElementKind.EDGE) {
            findSkip(head);
            Link.put(writes, head, skips.get(handle));
        }
    }

    @Override
    public void update(ElementKind kind, int handle, PropertyChanges changes) {
        Head before = change(kind, handle);
        State ended = before.newest().endedAt(version);
        writes.put(
                Keys.state(kind, handle, version), ended.write(Records.writer()).toArray());
        Head head = before.with(nextState(kind, handle, ended.inline(), changes));
        writes.put(Keys.head(kind, handle), head.encode());
        if (kind == ElementKind.EDGE && !before.wasUpdated()) {
            Link.put(writes, head, Elements.NONE);
        }
    }

    @Override
    public void create(ElementKind kind, Object id, int label, PropertyChanges properties) {
        add(kind, id, label, Elements.NONE, Elements.NONE, properties);
    }

    @Override
    public void createEdge(Object id, int label, int out, int in, PropertyChanges properties) {
        Head edge = add(ElementKind.EDGE, id, label, out, in, properties);
        storage.links.noteChange(edge, version);
        Link.put(writes, edge, Elements.NONE);
    }

    /** Writes the lists that the changes have filled. */
    void finish() {
        changed.forEach((kind, handles) -> Handles.put(writes, handles, last -> Keys.changes(kind, version, last)));
        createdByLabel.forEach((kind, lists) -> lists.forEach((label, handles) ->
                Handles.put(writes, handles, last -> Keys.labelled(kind, label, handles.getInt(last)))));
    }

    private Head add(ElementKind kind, Object id, int label, int out, int in, PropertyChanges properties) {
        int handle = commit.created()[kind.code()]++;
        State state = nextState(kind, handle, NOTHING, properties);
        Head head = new Head(label, version, out, in, Values.encode(id), state, version);
        writes.put(Keys.head(kind, handle), head.encode());
        createdByLabel
                .computeIfAbsent(kind, unused -> new TreeMap<>())
                .computeIfAbsent(label, unused -> new IntArrayList())
                .add(handle);

        byte[] encoded = Keys.encodeId(id);
        int earlier = storage.records(kind).newestLife(id);
        if (earlier != Elements.NONE) {
            writes.put(Keys.life(kind, encoded, version), Records.ofNumber(earlier));
        }
        writes.put(Keys.id(kind, encoded), Records.ofNumber(handle));
        if (commit.isFree(kind, id)) {
            commit.nextFreeIds()[kind.code()] = ((Number) id).longValue() + 1;
        }
        return head;
    }

    /** Lists a living element as changed, and returns it as it was. */
    private Head change(ElementKind kind, int handle) {
        Commit before = storage.last();
        Head head =
                handle < before.created()[kind.code()] ? storage.records(kind).head(handle, before.version()) : null;
        if (head == null || head.dropped() != Versions.OPEN) {
            throw new MalformedDataException("it changes " + kind + " " + handle + ", which does not exist");
        }
        storage.records(kind).noteChange(handle, version);
        if (kind == ElementKind.EDGE) {
            storage.links.noteChange(head, version);
        }
        changed.computeIfAbsent(kind, unused -> new IntArrayList()).add(handle);
        return head;
    }

    /** The version that starts here. Properties that it does not hold inline are written under their own keys. */
    private State nextState(ElementKind kind, int handle, byte @Nullable [] before, PropertyChanges changes) {
        SortedMap<Integer, byte[]> values = State.unpack(before == null ? NOTHING : before);
        for (int i = 0; i < changes.size(); i++) {
            Object value = changes.value(i);
            if (value == null && before != null) {
                values.remove(changes.key(i));
            } else {
                values.put(changes.key(i), value == null ? NOTHING : Values.encode(value));
            }
        }
        byte[] inline = before == null ? null : State.pack(values);
        if (inline == null) {
            values.forEach((key, value) -> writes.put(Keys.property(kind, handle, key, version), value));
        }
        return new State(handle, version, Versions.OPEN, inline);
    }

    /** Extends the run of dropped parallel edges that ends just before this one, if there is such a run. */
    private void findSkip(Head edge) {
        byte[] older = Keys.link(Direction.OUT, edge.out(), edge.label(), edge.in(), edge.handle() - 1);
        storage.database.read(entries -> {
            int skipTo = Elements.NONE;
            if (entries.seek(older, Keys.THREE_INTS)) {
                Link link = Link.read(entries);
                skipTo = link.dropped() != Versions.OPEN ? link.skipTo() : skips.getOrDefault(link.edge(), link.edge());
            }
            skips.put(edge.handle(), skipTo);
        });
    }
}
