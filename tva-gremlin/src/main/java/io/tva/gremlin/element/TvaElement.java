package io.tva.gremlin.element;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.view.Lifecycle;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Viewed;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * A vertex or an edge: a handle and a view, with no state of its own.
 *
 * <p>Two are equal when they have the same id and the same view, or else TinkerPop would merge two versions into one
 * traverser. Against a detached element only the id counts. An element in a window is the exception to that, and hashes
 * its window too, so that a long history does not fall into one hash bucket.
 */
public abstract sealed class TvaElement implements Element, Viewed permits TvaVertex, TvaEdge {
    final View view;
    /** In the view's snapshot; in the present, only where {@link #validIn} says. */
    final int handle;

    private final Object id;
    private final String label;

    /**
     * In the present: the one transaction in which the handle holds, or for a stored handle, the store's {@link Names}. A purge
     * or an erasure numbers the elements anew, and replaces that object.
     */
    private @Nullable Object validIn;

    /** The stored handle that was found once the first no longer held. One object, because threads may race to set it. */
    private @Nullable Found found;

    TvaElement(View view, int handle, Object id, String label) {
        this.view = view;
        this.handle = handle;
        this.id = id;
        this.label = label;
    }

    /** The vertex or edge with a handle that is alive in a view. */
    public static TvaElement of(View view, Snapshot snapshot, ElementKind kind, int handle) {
        Elements elements = snapshot.elements(kind);
        Object id = elements.id(handle);
        String label = snapshot.names().name(elements.label(handle));
        TvaElement element = kind == ElementKind.VERTEX
                ? new TvaVertex(view, handle, id, label)
                : new TvaEdge(
                        view,
                        handle,
                        id,
                        label,
                        (TvaVertex) of(view, snapshot, ElementKind.VERTEX, snapshot.endpoint(handle, Direction.OUT)),
                        (TvaVertex) of(view, snapshot, ElementKind.VERTEX, snapshot.endpoint(handle, Direction.IN)));
        if (view instanceof PresentView) {
            if (elements.created(handle) == snapshot.version() || !isStored(snapshot, kind, handle)) {
                // A cursor may outlive its transaction, and no later one may take its provisional handles for its own.
                Transaction tx = view.transaction();
                element.validIn = tx.present() == snapshot ? tx.identity() : view;
            } else {
                element.validIn = snapshot.names();
            }
        }
        return element;
    }

    public abstract ElementKind kind();

    @Override
    public final Object id() {
        return id;
    }

    @Override
    public final String label() {
        return label;
    }

    @Override
    public final Graph graph() {
        return view.graph();
    }

    @Override
    public final View view() {
        return view;
    }

    /** The handle in the view's snapshot, or {@link Elements#NONE} if the element has been dropped. */
    public final int handle() {
        return view instanceof PresentView ? handleInTransaction() : handle;
    }

    @Override
    public final TvaElement in(View other) {
        return of(other, other.snapshot(), kind(), handle);
    }

    @Override
    public final Object versionIdentity() {
        return List.of(kind(), Ids.key(id), Lifecycle.identity(view, view.snapshot(), kind(), handle()));
    }

    @Override
    public final void remove() {
        Transaction tx = view.forWriting();
        int current = handle();
        if (current != Elements.NONE) {
            tx.drop(kind(), current);
        }
    }

    @Override
    @SuppressWarnings("unchecked") // The caller names the type that it expects, as everywhere in TinkerPop.
    public final <V> Iterator<V> values(String... keys) {
        List<@Nullable Object> values = new ArrayList<>(keys.length);
        forEachStored(keys, (key, stored) -> {
            if (stored instanceof PropertyList list) {
                list.entries().forEach(entry -> values.add(view.userValue(entry.value())));
            } else {
                values.add(view.userValue(stored));
            }
        });
        return (Iterator<V>) values.iterator();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (other instanceof TvaElement element) {
            return element.kind() == kind()
                    && Ids.key(element.id).equals(Ids.key(id))
                    && isSameView(element.view, view);
        }
        return !(view instanceof Window) && ElementHelper.areEqual((Element) this, other);
    }

    @Override
    public final int hashCode() {
        return id.hashCode() + viewHash();
    }

    /** The present of another graph counts as the same view, since TinkerPop compares across graphs by id. */
    static boolean isSameView(View a, View b) {
        return a instanceof PresentView ? b instanceof PresentView : a.equals(b);
    }

    final int viewHash() {
        return view instanceof Window ? view.hashCode() : 0;
    }

    /** What a key holds, in the engine's form, or null. */
    final @Nullable Object stored(@Nullable String key) {
        Snapshot snapshot = view.snapshot();
        int current = handle();
        if (key == null || current == Elements.NONE) {
            return null;
        }
        if (LifecycleKey.isMisspelt(key)) {
            LifecycleKey.refuseUnknown(key);
        }
        LifecycleKey lifecycle = LifecycleKey.of(key);
        return lifecycle != null
                ? lifecycle.read(view, snapshot, kind(), current)
                : snapshot.elements(kind()).property(current, snapshot.names().find(key), view.from(snapshot));
    }

    /** Visits the given keys once each, or all keys if none is given. */
    final void forEachStored(String @Nullable [] keys, BiConsumer<String, Object> visitor) {
        if (keys == null || keys.length == 0) {
            Snapshot snapshot = view.snapshot();
            int current = handle();
            if (current != Elements.NONE) {
                snapshot.elements(kind())
                        .properties(
                                current,
                                view.from(snapshot),
                                (key, value) -> visitor.accept(snapshot.names().name(key), value));
            }
            return;
        }
        for (String key : keys.length == 1 ? Arrays.asList(keys) : new LinkedHashSet<>(Arrays.asList(keys))) {
            Object value = stored(key);
            if (value != null) {
                visitor.accept(key, value);
            }
        }
    }

    /** Sets what a key holds; null removes it. */
    final void store(String key, @Nullable Object value) {
        Transaction tx = view.forWriting();
        if (LifecycleKey.of(key) != null) {
            throw new IllegalStateException(key + " is read-only: it describes the version");
        }
        if (value != null) {
            tx.setProperty(kind(), livingHandle(), key, value);
        } else if (handle() != Elements.NONE) {
            tx.removeProperty(kind(), handle(), key);
        }
    }

    /** The handle to write to. */
    final int livingHandle() {
        if (!(view instanceof PresentView)) {
            throw view.readOnly();
        }
        int current = handle();
        if (current == Elements.NONE) {
            throw new IllegalStateException(
                    (kind() == ElementKind.VERTEX ? "Vertex" : "Edge") + " with id " + id + " was removed.");
        }
        return current;
    }

    /** Checks a key and a value that a user gives. Returns the value to store, or null if a null means removal. */
    final @Nullable Object accept(String key, @Nullable Object value) {
        livingHandle();
        ElementHelper.validateProperty(key, value);
        if (value == null) {
            return graph().features().vertex().supportsNullPropertyValues() ? NullValue.INSTANCE : null;
        }
        return view.graph().userValues().toStored(value, Property.Exceptions::dataTypeOfPropertyValueNotSupported);
    }

    /**
     * An element of the present outlives the transaction that read it, and may pass to another thread. So each use checks
     * its handle, and falls back on its id.
     */
    @SuppressWarnings("ReferenceEquality") // The same object means the same numbering.
    private int handleInTransaction() {
        Transaction tx = view.transaction();
        Names numbering = tx.committed().names();
        boolean provisional = validIn == tx.identity();
        Found later = provisional ? null : found;
        int last = later != null && later.numbering == numbering
                ? later.handle
                : provisional || validIn == numbering ? handle : Elements.NONE;
        if ((provisional || isStoredIn(tx, last)) && tx.isAlive(kind(), last)) {
            return last;
        }
        int current = tx.find(kind(), id);
        if (isStoredIn(tx, current)) {
            found = new Found(numbering, current);
        }
        return current;
    }

    private boolean isStoredIn(Transaction tx, int candidate) {
        return tx.isCommitted(kind(), candidate) && (!tx.readsThePast() || isStored(tx.history(), kind(), candidate));
    }

    /** An element that only corrections know has a handle that a later commit may give to another. */
    private static boolean isStored(Snapshot snapshot, ElementKind kind, int handle) {
        return !Corrected.appliedIn(snapshot)
                || handle < snapshot.stored().elements(kind).handleCount();
    }

    private record Found(Names numbering, int handle) {}
}
