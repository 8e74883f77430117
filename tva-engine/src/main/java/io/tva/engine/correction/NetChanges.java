package io.tva.engine.correction;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Limits;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a correction does to the present, which is all that the stored versions learn of it. */
public final class NetChanges {

    private final Snapshot stored;
    private final Map<ElementKind, OfKind> kinds = new EnumMap<>(ElementKind.class);

    private record Created(NewElement element, int out, int in) {}

    private static final class OfKind {
        final int firstNew;
        final IntSortedSet dropped = new IntAVLTreeSet();
        final Int2ObjectSortedMap<Int2ObjectMap<@Nullable Object>> updated = new Int2ObjectAVLTreeMap<>();
        final List<Created> created = new ArrayList<>(0);

        OfKind(int firstNew) {
            this.firstNew = firstNew;
        }
    }

    NetChanges(Snapshot stored) {
        this.stored = stored;
    }

    /** Refuses a commit that would run out of handles. */
    public static void checkRoom(int existing, int more) {
        if (more > Limits.ELEMENTS - existing) {
            throw new TvaException("A store holds up to " + Limits.ELEMENTS + " of each kind of element, and is full");
        }
    }

    /** Whether a ref is that of an element which this correction will store. */
    boolean isNew(ElementKind kind, int ref) {
        OfKind changes = kinds.get(kind);
        return changes != null && ref >= changes.firstNew;
    }

    Object id(ElementKind kind, int newHandle) {
        return of(kind).created.get(newHandle - of(kind).firstNew).element.id();
    }

    /** Whether a ref is that of a new element that has a key. */
    boolean hasValue(ElementKind kind, int ref, int key) {
        return isNew(kind, ref)
                && of(kind).created
                                .get(ref - of(kind).firstNew)
                                .element
                                .values()
                                .get(key)
                        != null;
    }

    /** Returns the handle that the element will have. */
    int create(NewElement element, int out, int in) {
        OfKind changes = of(element.kind());
        checkRoom(changes.firstNew, changes.created.size() + 1);
        changes.created.add(new Created(element, out, in));
        return changes.firstNew + changes.created.size() - 1;
    }

    void drop(ElementKind kind, int handle) {
        of(kind).dropped.add(handle);
    }

    /** A new element is stored with its values already. */
    void set(ElementKind kind, int handle, int key, @Nullable Object value) {
        if (!isNew(kind, handle)) {
            of(kind).updated
                    .computeIfAbsent(handle, (int absent) -> new Int2ObjectLinkedOpenHashMap<>(2))
                    .put(key, value);
        }
    }

    void writeTo(ChangeSink sink) {
        PropertyChanges values = new PropertyChanges();
        kinds.forEach((kind, changes) -> {
            changes.dropped.forEach((int handle) -> sink.drop(kind, handle));
            changes.updated.forEach((handle, written) -> {
                values.clear();
                written.forEach((key, value) -> {
                    if (!Values.same(value, stored.elements(kind).property(handle, key, stored.version()))) {
                        values.add(key, value);
                    }
                });
                if (values.size() > 0) {
                    sink.update(kind, handle, values);
                }
            });
        });
        for (ElementKind kind : ElementKind.ENDS_FIRST) {
            OfKind changes = kinds.get(kind);
            for (Created created : changes == null ? List.<Created>of() : changes.created) {
                writeCreation(sink, created, values);
            }
        }
    }

    private static void writeCreation(ChangeSink sink, Created created, PropertyChanges values) {
        NewElement element = created.element;
        values.clear();
        element.values().forEach((key, value) -> {
            if (value != null) {
                values.add(key, value);
            }
        });
        if (element.kind() == ElementKind.EDGE) {
            sink.createEdge(element.id(), element.label(), created.out, created.in, values);
        } else {
            sink.create(element.kind(), element.id(), element.label(), values);
        }
    }

    private OfKind of(ElementKind kind) {
        return kinds.computeIfAbsent(
                kind, unused -> new OfKind(stored.elements(kind).handleCount()));
    }
}
