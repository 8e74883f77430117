package io.tva.gremlin.computer;

import io.tva.gremlin.text.Suggestions;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.Host;
import org.jspecify.annotations.Nullable;

/** Where the traversers of a {@link TraversalVertexProgram} are. */
final class TraverserHosts {
    private TraverserHosts() {}

    /** The vertices that have traversers in a superstep. At any other, the program would do nothing. */
    static IntPredicate of(TraversalVertexProgram program, ArrayGraph graph, Memory memory, Messages<?> received) {
        Traversal.Admin<?, ?> traversal = program.getTraversal().get();
        if (TraversalHelper.hasStepOfAssignableClassRecursively(ProfileStep.class, traversal)) {
            // A worker reports its time only if it has run a vertex.
            return vertex -> true;
        }
        if (memory.isInitialIteration()) {
            Column halted = graph.forWriting(TraversalVertexProgram.HALTED_TRAVERSERS);
            IntPredicate starts = startsAt(traversal, graph.shape.moment);
            return vertex -> halted.first(vertex) != null || starts.test(vertex);
        }
        BitSet fromMaster = new BitSet();
        for (Traverser.Admin<?> traverser : memory.<TraverserSet<?>>get(TraversalVertexProgram.ACTIVE_TRAVERSERS)) {
            int host = graph.shape.numberOf(Host.getHostingVertex(traverser.get()));
            if (host >= 0) {
                fromMaster.set(host);
            }
        }
        Column atBarrier = graph.forWriting(TraversalVertexProgram.ACTIVE_TRAVERSERS);
        return vertex -> received.hasInbox(vertex) || fromMaster.get(vertex) || atBarrier.first(vertex) != null;
    }

    /**
     * Moves the traversers that have halted at the master, as they do after {@code dedup} or {@code limit}, to their vertices.
     * Two of TinkerPop's algorithms look only there, and would lose them.
     */
    static void sendToHosts(ArrayGraph graph, Memory memory) {
        Column column = graph.forWriting(TraversalVertexProgram.HALTED_TRAVERSERS);
        for (Traverser.Admin<Object> traverser :
                memory.<TraverserSet<Object>>get(TraversalVertexProgram.HALTED_TRAVERSERS)) {
            Object object = traverser.get();
            if (!(object instanceof Element || object instanceof Property<?>)) {
                throw new IllegalArgumentException("An algorithm starts from vertices, but the steps before it give "
                        + Suggestions.describe(object));
            }
            int host = graph.shape.numberOf(Host.getHostingVertex(object));
            if (graph.shape.has(host)) {
                TraverserSet<Object> halted = haltedAt(graph, host);
                halted = halted != null ? halted : new TraverserSet<>();
                halted.add(traverser.detach());
                column.setSingle(host, halted);
            }
        }
        memory.set(TraversalVertexProgram.HALTED_TRAVERSERS, new TraverserSet<>());
    }

    static @Nullable TraverserSet<Object> haltedAt(ArrayGraph graph, int vertex) {
        return graph.vertex(vertex)
                .<TraverserSet<Object>>property(TraversalVertexProgram.HALTED_TRAVERSERS)
                .orElse(null);
    }

    private static IntPredicate startsAt(Traversal.Admin<?, ?> traversal, Moment moment) {
        if (traversal.getStartStep() instanceof GraphStep<?, ?> scan) {
            return vertex -> scan.returnsEdge() || ElementHelper.idExists(moment.id(vertex), scan.getIds());
        }
        return vertex -> false;
    }
}
