package io.tva.gremlin.step;

import io.tva.gremlin.element.TvaEdge;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** {@code otherV()} for an edge in a window, whose other end may have several versions there. */
public final class TvaOtherVertexStep extends FlatMapStep<Edge, Vertex> {
    public TvaOtherVertexStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    @Override
    protected Iterator<Vertex> flatMap(Traverser.Admin<Edge> traverser) {
        List<Object> path = traverser.path().objects();
        for (int i = path.size() - 2; i >= 0; i--) {
            if (path.get(i) instanceof Vertex known) {
                Edge edge = traverser.get();
                return edge instanceof TvaEdge ours
                        ? ours.otherEnd(known)
                        : edge.vertices(known.id().equals(edge.outVertex().id()) ? Direction.IN : Direction.OUT);
            }
        }
        throw new IllegalStateException("otherV() needs a vertex before the edge, and the path has none: " + path);
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return Set.of(TraverserRequirement.PATH);
    }
}
