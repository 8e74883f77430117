package io.tva.gremlin.computer;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.gremlin.access.IdLookup;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.jspecify.annotations.Nullable;

/**
 * One static graph, as a view showed it when this was made, for any number of threads. Its vertices are numbered from 0. Their
 * edges are read into arrays when they are first needed, and properties are read from the snapshot each time.
 *
 * <p>A transaction's own writes are for its thread alone, and may change. So if there are any, all edges are read at once,
 * and the elements that were written are copied.
 */
final class Moment {
    /** The view that was asked for. */
    final View origin;

    private final PastView committed;
    private final int[] handles;
    private final int[] numbers;
    private final Object[] ids;
    private final Int2ObjectMap<Element> writtenVertices = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<Element> writtenEdges = new Int2ObjectOpenHashMap<>();
    private volatile @Nullable Adjacency out;
    private volatile @Nullable Adjacency in;
    private volatile @Nullable Object2IntMap<Object> numbersById;

    /** Call it on the thread whose transaction the view belongs to. */
    static Moment of(View view) {
        if (view instanceof Window) {
            throw new IllegalArgumentException("A GraphComputer runs on one static graph, but between holds several"
                    + " versions of an element. Use asOf or createdIn, or leave out withComputer()");
        }
        try {
            return new Moment(view);
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    private Moment(View view) {
        origin = view;
        boolean hasWrites = false;
        if (view instanceof PastView past) {
            committed = past;
        } else {
            Transaction tx = view.transaction();
            committed = PastView.of(view.graph(), tx.history(), tx.present().version() - 1);
            hasWrites = tx.hasWrites();
        }
        View read = hasWrites ? view : committed;
        Snapshot snapshot = read.snapshot();
        long version = read.from(snapshot);
        Elements vertices = snapshot.vertices();
        IntArrayList living = new IntArrayList();
        int handleLimit = 0;
        for (ElementCursor cursor = vertices.scan(Names.ANY, version, version + 1); cursor.next(); ) {
            ScanInterruptedException.check();
            living.add(cursor.handle());
            handleLimit = Math.max(handleLimit, cursor.handle() + 1);
        }
        handles = living.toIntArray();
        numbers = new int[handleLimit];
        ids = new Object[handles.length];
        for (int vertex = 0; vertex < handles.length; vertex++) {
            ScanInterruptedException.check();
            numbers[handles[vertex]] = vertex;
            ids[vertex] = vertices.id(handles[vertex]);
        }
        if (hasWrites) {
            Crew alone = new Crew(1);
            Adjacency outgoing = Adjacency.read(snapshot, version, Direction.OUT, handles, numbers, alone);
            out = outgoing;
            in = Adjacency.read(snapshot, version, Direction.IN, handles, numbers, alone);
            copyWritten(view, ElementKind.VERTEX, handles, writtenVertices);
            copyWritten(view, ElementKind.EDGE, outgoing.edges, writtenEdges);
        }
    }

    private static void copyWritten(View present, ElementKind kind, int[] handles, Int2ObjectMap<Element> into) {
        Snapshot snapshot = present.snapshot();
        for (int handle : handles) {
            ScanInterruptedException.check();
            if (snapshot.elements(kind).start(handle, snapshot.version()) == snapshot.version()) {
                Element written = TvaElement.of(present, snapshot, kind, handle);
                into.put(handle, DetachedFactory.detach(written, true));
            }
        }
    }

    int size() {
        return ids.length;
    }

    Object id(int vertex) {
        return ids[vertex];
    }

    /** The number of the vertex with an id, or -1. */
    int find(Object id) {
        Object2IntMap<Object> known = numbersById;
        return (known != null ? known : indexIds()).getOrDefault(Ids.key(id), -1);
    }

    private synchronized Object2IntMap<Object> indexIds() {
        Object2IntMap<Object> known = numbersById;
        if (known == null) {
            known = new Object2IntOpenHashMap<>(ids.length);
            for (int vertex = 0; vertex < ids.length; vertex++) {
                known.put(Ids.key(ids[vertex]), vertex);
            }
            numbersById = known;
        }
        return known;
    }

    /** The id that an argument of {@code V()} or {@code E()} names, or null. */
    @Nullable
    Object resolve(ElementKind kind, @Nullable Object given) {
        return IdLookup.resolve(committed, committed.snapshot(), kind, given);
    }

    /** For a vertex's label and properties. Its edges must not be read from this. */
    Vertex storedVertex(int vertex) {
        return (Vertex) stored(ElementKind.VERTEX, handles[vertex], writtenVertices);
    }

    /** For an edge's properties. */
    Element storedEdge(int edge) {
        return stored(ElementKind.EDGE, edge, writtenEdges);
    }

    private Element stored(ElementKind kind, int handle, Int2ObjectMap<Element> written) {
        Element copy = written.get(handle);
        return copy != null ? copy : TvaElement.of(committed, committed.snapshot(), kind, handle);
    }

    Object edgeId(int edge) {
        Element copy = writtenEdges.get(edge);
        return copy != null ? copy.id() : committed.snapshot().edges().id(edge);
    }

    /** The code of an edge's label. */
    int edgeLabel(int edge) {
        Element copy = writtenEdges.get(edge);
        return copy != null
                ? names().find(copy.label())
                : committed.snapshot().edges().label(edge);
    }

    Snapshot history() {
        return committed.snapshot().stored();
    }

    Names names() {
        return committed.snapshot().names();
    }

    /** The edges in one direction, which the crew reads if that has not been done. Without one, this thread does. */
    Adjacency adjacency(Direction side, @Nullable Crew crew) {
        Adjacency known = side == Direction.OUT ? out : in;
        return known != null ? known : read(side, crew != null ? crew : new Crew(1));
    }

    private synchronized Adjacency read(Direction side, Crew crew) {
        Adjacency known = side == Direction.OUT ? out : in;
        if (known == null) {
            known = Adjacency.read(committed.snapshot(), committed.version(), side, handles, numbers, crew);
            if (side == Direction.OUT) {
                out = known;
            } else {
                in = known;
            }
        }
        return known;
    }
}
