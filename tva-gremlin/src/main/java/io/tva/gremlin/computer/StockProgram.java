package io.tva.gremlin.computer;

import java.util.List;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.lambda.HaltedTraversersCountTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one of TinkerPop's four algorithms, for running it on arrays. Each such equivalent gives the properties,
 * the memory and the number of iterations that the program would give, and declines any setting that it does not know.
 */
final class StockProgram {
    final VertexProgram<?> program;
    final ArrayGraph graph;
    final JobMemory memory;
    final Crew crew;
    final Configuration settings = new BaseConfiguration();

    private StockProgram(VertexProgram<?> program, ArrayGraph graph, JobMemory memory, Crew crew) {
        this.program = program;
        this.graph = graph;
        this.memory = memory;
        this.crew = crew;
        program.storeState(settings);
    }

    /** Null if the program itself has to run. Nothing has been changed then. */
    static @Nullable Runnable onArrays(VertexProgram<?> program, ArrayGraph graph, JobMemory memory, Crew crew) {
        Class<?> type = program.getClass();
        if (type == PageRankVertexProgram.class) {
            return ArrayPageRank.of(new StockProgram(program, graph, memory, crew));
        } else if (type == ConnectedComponentVertexProgram.class) {
            return ArrayComponents.of(new StockProgram(program, graph, memory, crew));
        } else if (type == PeerPressureVertexProgram.class) {
            return ArrayPeerPressure.of(new StockProgram(program, graph, memory, crew));
        } else if (type == ShortestPathVertexProgram.class) {
            return ArrayShortestPaths.of(new StockProgram(program, graph, memory, crew));
        }
        return null;
    }

    <S, E> PureTraversal<S, E> traversal(String key) {
        return PureTraversal.loadState(settings, key, graph);
    }

    /** The edges that a setting names, or null if they are not of the simple form. */
    @Nullable
    Incidence edges(String key, Direction byDefault) {
        return settings.containsKey(key)
                ? Incidence.of(traversal(key).getPure())
                : new Incidence(byDefault, List.of(), List.of());
    }

    /** For each vertex, how many traversers have halted there; or null if a setting names another measure. */
    double @Nullable [] haltedCounts(String key) {
        if (!((Object) traversal(key).getPure() instanceof HaltedTraversersCountTraversal)) {
            return null;
        }
        double[] counts = new double[graph.shape.moment.size()];
        for (int vertex : graph.shape.members) {
            TraverserSet<Object> halted = TraverserHosts.haltedAt(graph, vertex);
            counts[vertex] = halted == null ? 0 : (double) halted.bulkSize();
        }
        return counts;
    }

    /** Whether a user's own program has left traversers in the memory, and not at their vertices. */
    boolean hasTraversersInMemory() {
        return settings.containsKey(TraversalVertexProgram.HALTED_TRAVERSERS);
    }
}
