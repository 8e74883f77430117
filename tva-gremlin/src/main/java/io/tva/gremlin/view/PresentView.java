package io.tva.gremlin.view;

import io.tva.engine.error.DuplicateIdException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * The graph as the calling thread's transaction sees it. Its elements outlive that transaction and may pass between
 * threads, so each use checks the element's handle, and falls back on its id.
 */
public final class PresentView extends View {
    public PresentView(TemporalGraph graph) {
        super(graph);
    }

    @Override
    public Snapshot snapshot() {
        return writer().present();
    }

    @Override
    public long from(Snapshot snapshot) {
        return snapshot.version();
    }

    @Override
    Transaction writer() {
        return graph.engineTransaction();
    }

    @Override
    public TvaElement element(Snapshot snapshot, ElementKind kind, int handle) {
        TvaElement element = super.element(snapshot, kind, handle);
        // A cursor may outlive its transaction, and then no later one may take its provisional handles for its own.
        if (snapshot.elements(kind).created(handle) == snapshot.version()) {
            Transaction tx = writer();
            element.markProvisional(tx.present() == snapshot ? tx.identity() : this);
        } else {
            element.remember(snapshot.horizon(), handle);
        }
        return element;
    }

    @Override
    int resolve(TvaElement element) {
        Transaction tx = writer();
        ElementKind kind = element.kind();
        Horizon horizon = tx.committed().horizon();
        boolean provisional = element.isProvisionalIn(tx.identity());
        int known = provisional ? element.handle : element.recall(horizon);
        boolean valid = provisional || tx.isCommitted(kind, known);
        if (valid && tx.isAlive(kind, known)) {
            return known;
        }
        int found = tx.find(kind, element.id());
        if (tx.isCommitted(kind, found)) {
            element.remember(horizon, found);
        }
        return found;
    }

    /** Adds a vertex from the structure API's list of keys and values. */
    public Vertex addVertex(Object... keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        Object id = checkedId(keyValues, Vertex.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        String label = ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL);
        Transaction tx = writer();
        try {
            TvaVertex vertex = (TvaVertex) element(tx.present(), ElementKind.VERTEX, tx.addVertex(id, label));
            // As elsewhere in TinkerPop, a key that is given twice here gets both values.
            return completed(
                    vertex, () -> ElementHelper.attachProperties(vertex, VertexProperty.Cardinality.list, keyValues));
        } catch (DuplicateIdException e) {
            throw Graph.Exceptions.vertexWithIdAlreadyExists(id);
        }
    }

    Edge addEdge(String label, int out, int in, Object... keyValues) {
        ElementHelper.validateLabel(label);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        Object id = checkedId(keyValues, Edge.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        Transaction tx = writer();
        try {
            TvaEdge edge = (TvaEdge) element(tx.present(), ElementKind.EDGE, tx.addEdge(id, label, out, in));
            return completed(edge, () -> ElementHelper.attachProperties(edge, keyValues));
        } catch (DuplicateIdException e) {
            throw Graph.Exceptions.edgeWithIdAlreadyExists(id);
        }
    }

    /** The id among keys and values, if there is one, in its stored form. */
    static @Nullable Object checkedId(Object[] keyValues, Supplier<RuntimeException> refusal) {
        Object given = ElementHelper.getIdValue(keyValues).orElse(null);
        if (given == null) {
            return null;
        }
        try {
            return Ids.require(given instanceof CharSequence text ? text.toString() : given);
        } catch (IllegalArgumentException reason) {
            RuntimeException refused = refusal.get();
            refused.initCause(reason);
            throw refused;
        }
    }

    /** A refused property must not leave its element half made. */
    private static <E extends Element> E completed(E element, Runnable attachProperties) {
        try {
            attachProperties.run();
            return element;
        } catch (RuntimeException e) {
            element.remove();
            throw e;
        }
    }

    @Override
    public String toString() {
        return "now";
    }
}
