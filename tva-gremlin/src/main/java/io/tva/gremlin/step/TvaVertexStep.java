package io.tva.gremlin.step;

import io.tva.gremlin.access.Hop;
import io.tva.gremlin.element.Neighbourhood;
import io.tva.gremlin.element.TvaVertex;
import java.util.Iterator;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A hop in each vertex's own view, with the filters that follow it pushed down. */
public final class TvaVertexStep<E extends Element> extends VertexStep<E> {
    private final transient Hop hop;

    public TvaVertexStep(VertexStep<E> original, Hop hop) {
        super(original.getTraversal(), original.getReturnClass(), original.getDirection(), original.getEdgeLabels());
        this.parameters = original.getParameters();
        this.hop = hop;
    }

    public Hop hop() {
        return hop;
    }

    @Override
    protected Iterator<E> flatMap(Traverser.Admin<Vertex> traverser) {
        if (traverser.get() instanceof TvaVertex vertex) {
            return new Neighbourhood<>(vertex, hop);
        }
        return IteratorUtils.filter(
                super.flatMap(traverser),
                found -> HasContainer.testAll(found, hop.filter().containers()));
    }

    @Override
    public String toString() {
        Set<Object> ends = hop.neighbourIds();
        return StringFactory.stepString(
                this,
                hop.direction(),
                hop.labels(),
                hop.target(),
                hop.filter().containers(),
                ends == null ? "" : "towards" + ends);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ hop.filter().containers().hashCode();
    }
}
