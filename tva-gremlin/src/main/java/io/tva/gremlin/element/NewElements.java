package io.tva.gremlin.element;

import io.tva.engine.error.DuplicateIdException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.gremlin.view.PresentView;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** Adds vertices and edges to the present. */
public final class NewElements {
    private NewElements() {}

    /** Adds a vertex from the structure API's list of keys and values. */
    public static Vertex addVertex(PresentView present, Object... keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        Object id = checkedId(keyValues, Vertex.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        String label = ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL);
        Transaction tx = present.forWriting();
        try {
            TvaVertex vertex =
                    (TvaVertex) TvaElement.of(present, tx.present(), ElementKind.VERTEX, tx.addVertex(id, label));
            // As elsewhere in TinkerPop, a key that is given twice here gets both values.
            return completed(
                    vertex, () -> ElementHelper.attachProperties(vertex, VertexProperty.Cardinality.list, keyValues));
        } catch (DuplicateIdException e) {
            throw Graph.Exceptions.vertexWithIdAlreadyExists(id);
        }
    }

    static Edge addEdge(PresentView present, String label, int out, int in, Object... keyValues) {
        ElementHelper.validateLabel(label);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        Object id = checkedId(keyValues, Edge.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        Transaction tx = present.forWriting();
        try {
            TvaEdge edge =
                    (TvaEdge) TvaElement.of(present, tx.present(), ElementKind.EDGE, tx.addEdge(id, label, out, in));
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
}
