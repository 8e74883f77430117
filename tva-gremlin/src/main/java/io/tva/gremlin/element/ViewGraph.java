package io.tva.gremlin.element;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.Iterator;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** One past view as a read-only {@link Graph}, for TinkerPop's writers, which take nothing less. */
public final class ViewGraph implements Graph {
    private final View view;

    public ViewGraph(View view) {
        if (view instanceof Window) {
            throw new IllegalArgumentException(
                    "A range has several versions of an element, so it cannot be written as one graph. Use asOf");
        }
        this.view = view;
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        return ElementScan.of(view, ElementKind.VERTEX, ids, ElementFilter.NONE);
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        return ElementScan.of(view, ElementKind.EDGE, ids, ElementFilter.NONE);
    }

    @Override
    public Variables variables() {
        return new TvaVariables(view);
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        throw view.readOnly();
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> computerClass) {
        throw Exceptions.graphComputerNotSupported();
    }

    @Override
    public GraphComputer compute() {
        throw Exceptions.graphComputerNotSupported();
    }

    @Override
    public Transaction tx() {
        return view.graph().tx();
    }

    @Override
    public Features features() {
        return view.graph().features();
    }

    @Override
    public Configuration configuration() {
        return view.graph().configuration();
    }

    /** The graph that it views stays open. */
    @Override
    public void close() {}
}
