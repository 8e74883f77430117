package io.tva.gremlin.computer;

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
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.Host;

/** Finds the vertices that have traversers in a superstep. At any other, a {@code TraversalVertexProgram} would do nothing. */
final class TraverserHosts {
    private TraverserHosts() {}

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

    private static IntPredicate startsAt(Traversal.Admin<?, ?> traversal, Moment moment) {
        if (traversal.getStartStep() instanceof GraphStep<?, ?> scan) {
            return vertex -> scan.returnsEdge() || ElementHelper.idExists(moment.id(vertex), scan.getIds());
        }
        return vertex -> false;
    }
}
