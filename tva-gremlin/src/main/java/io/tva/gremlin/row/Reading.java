package io.tva.gremlin.row;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The view in which one execution reads handles, and the conversion between those handles and elements. */
public final class Reading {
    /** The view of the traversal's source, which its elements carry. */
    public final View view;
    /**
     * The view to read the engine through. For a transaction that has written nothing it is the last commit, whose
     * columns can be read in batches and by any thread.
     */
    public final View stable;

    public final Snapshot snapshot;
    /** The version that is read. */
    public final long at;

    /** In the present, the transaction that is read; otherwise null. */
    public final @Nullable Transaction transaction;

    private final Snapshot ofElements;

    public Reading(View view) {
        this.view = view;
        this.transaction = view instanceof PresentView ? view.transaction() : null;
        this.ofElements = transaction == null ? view.snapshot() : transaction.present();
        Snapshot committed = transaction != null && !transaction.hasWrites() && !transaction.readsThePast()
                ? transaction.committed()
                : null;
        this.stable = committed == null ? view : PastView.of(view.graph(), committed, committed.version());
        this.snapshot = committed == null ? ofElements : committed;
        this.at = stable.from(snapshot);
    }

    public TvaElement element(ElementKind kind, int handle) {
        return TvaElement.of(view, ofElements, kind, handle);
    }

    /** The handle of a vertex or an edge that equals one of this view; otherwise {@link Elements#NONE}. */
    @SuppressWarnings("ReferenceEquality") // Equal views of two snapshots may have different handles.
    public int handleOf(@Nullable Object object) {
        if (view instanceof Window || !(object instanceof Vertex || object instanceof Edge)) {
            return Elements.NONE;
        }
        if (object instanceof TvaElement element) {
            if (!element.view().equals(view)) {
                return Elements.NONE;
            } else if (view instanceof PastView && element.view().snapshot() == snapshot) {
                return element.handle();
            }
        }
        Object id = Ids.normalize(((Element) object).id());
        return id == null
                ? Elements.NONE
                : snapshot.elements(object instanceof Vertex ? ElementKind.VERTEX : ElementKind.EDGE)
                        .find(id, at);
    }
}
