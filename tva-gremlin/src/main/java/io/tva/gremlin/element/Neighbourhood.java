package io.tva.gremlin.element;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** The edges or the neighbours of a vertex, in its view. */
public final class Neighbourhood<E extends Element> extends Lookahead<E> {
    private final View view;
    private final Snapshot snapshot;
    private final Hop hop;
    /** One for each direction, label and wanted neighbour. */
    private final List<AdjacencyCursor> cursors = new ArrayList<>(2);

    private int position;
    private Iterator<E> neighbourVersions = Collections.emptyIterator();

    public Neighbourhood(TvaVertex vertex, Hop hop) {
        this.view = vertex.view;
        this.snapshot = view.snapshot();
        this.hop = hop;
        int handle = vertex.handle();
        // All are opened now, so that none sees the edges that a traversal adds while it consumes the others.
        for (int neighbour : handle == Elements.NONE ? new int[0] : hop.neighbourHandles(view, snapshot)) {
            for (Direction side : hop.sides()) {
                for (int label : hop.labelCodes(snapshot.names())) {
                    AdjacencyCursor cursor = snapshot.adjacency();
                    cursor.openTowards(handle, neighbour, side, label, view.from(snapshot), view.to(snapshot));
                    cursors.add(cursor);
                }
            }
        }
    }

    @Override
    @SuppressWarnings("unchecked") // The hop's target decides the class.
    protected @Nullable E advance() {
        while (!neighbourVersions.hasNext()) {
            if (position == cursors.size()) {
                return null;
            }
            AdjacencyCursor cursor = cursors.get(position);
            if (!cursor.next()) {
                position++;
                continue;
            }
            View own = view instanceof Window window ? window.narrow(cursor.start(), cursor.end()) : view;
            if (own instanceof Window window && hop.target() == ElementKind.VERTEX) {
                neighbourVersions = new VertexVersions<>(window, cursor.neighbour(), hop.filter());
            } else if (own != null) {
                int handle = hop.target() == ElementKind.VERTEX ? cursor.neighbour() : cursor.edge();
                if (hop.filter().test(own, snapshot, hop.target(), handle)) {
                    return (E) TvaElement.of(own, snapshot, hop.target(), handle);
                }
            }
            checkInterrupt();
        }
        return neighbourVersions.next();
    }

    /** How many there are, if none has been taken yet. */
    public long count() {
        if (view instanceof Window || !hop.filter().isEmpty()) {
            return IteratorUtils.count(this);
        }
        long count = 0;
        for (AdjacencyCursor cursor : cursors) {
            count += cursor.count();
        }
        return count;
    }
}
