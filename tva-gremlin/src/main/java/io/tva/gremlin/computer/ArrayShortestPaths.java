package io.tva.gremlin.computer;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMatrix;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * {@link ShortestPathVertexProgram} on arrays, where a path's length is its number of hops. The program passes every
 * shortest path along every edge. This searches once from each source, and builds only the paths that end at a target.
 */
final class ArrayShortestPaths implements Runnable {
    private static final String PREFIX = "gremlin.shortestPathVertexProgram.";

    private final StockProgram stock;
    private final ArrayGraph graph;
    private final Incidence edges;
    private final PureTraversal<Vertex, ?> target;

    /** The step of the traversal that this runs for. It is null for a program that was submitted by itself. */
    private final @Nullable Step<Object, Object> step;

    /** For a traversal, the traversers at each source. */
    private final Int2ObjectMap<TraverserSet<Object>> halted = new Int2ObjectOpenHashMap<>();

    // These are fields, and not local variables, so that a server can measure them.
    private final List<List<Path>> pathsBySource = new ArrayList<>();
    private final List<PathSearch> searches = new ArrayList<>();

    private ArrayShortestPaths(StockProgram stock, Incidence edges) {
        this.stock = stock;
        this.edges = edges;
        graph = stock.graph;
        target = stock.traversal(PREFIX + "targetVertexFilter");
        step = stock.settings.containsKey(VertexProgramStep.ROOT_TRAVERSAL)
                ? new TraversalMatrix<>(stock.traversal(VertexProgramStep.ROOT_TRAVERSAL)
                                .get())
                        .<Object, Object, Step<Object, Object>>getStepById(
                                stock.settings.getString(VertexProgramStep.STEP_ID))
                : null;
        for (int vertex : graph.shape.members) {
            TraverserSet<Object> own = step == null ? null : TraverserHosts.haltedAt(graph, vertex);
            if (own != null) {
                halted.put(vertex, own);
            }
        }
    }

    static @Nullable Runnable of(StockProgram stock) {
        Incidence edges = stock.edges(PREFIX + "edgeTraversal", Direction.BOTH);
        boolean countsHops = stock.traversal(PREFIX + "distanceTraversal")
                .equals(ShortestPathVertexProgram.DEFAULT_DISTANCE_TRAVERSAL);
        if (edges == null || !countsHops || stock.hasTraversersInMemory()) {
            return null;
        }
        ArrayShortestPaths run = new ArrayShortestPaths(stock, edges);
        return run.startsFromVertices() ? run : null;
    }

    private boolean startsFromVertices() {
        return halted.int2ObjectEntrySet().stream()
                .allMatch(at -> at.getValue().stream()
                        .allMatch(traverser -> graph.vertex(at.getIntKey()).equals(traverser.get())));
    }

    @Override
    public void run() {
        int[] sources = Arrays.stream(graph.shape.members)
                .filter(step == null ? test(stock.traversal(PREFIX + "sourceVertexFilter")) : halted::containsKey)
                .toArray();
        Adjacency[] links = edges.select(graph, stock.crew);
        Number longest = (Number) stock.settings.getProperty(PREFIX + "maxDistance");
        boolean withEdges = stock.settings.getBoolean(PREFIX + "includeEdges");
        while (searches.size() < stock.crew.workersFor(sources.length)) {
            searches.add(new PathSearch(graph, links, test(target), longest, withEdges, stock.crew));
        }
        Arrays.stream(sources).forEach(source -> pathsBySource.add(new ArrayList<>()));
        stock.crew.spread(sources.length, (worker, share) -> {
            for (int i = share.next(); i >= 0; i = share.next()) {
                searches.get(worker).addPaths(sources[i], pathsBySource.get(i));
                if (step != null) {
                    moveTraversers(sources[i], pathsBySource.get(i), step);
                }
            }
        });
        if (step == null && sources.length > 0) {
            List<Path> all = new ArrayList<>();
            pathsBySource.forEach(all::addAll);
            stock.memory.set(ShortestPathVertexProgram.SHORTEST_PATHS, all);
        }
        // After the last hop the program takes an iteration to find no more, one to collect, and one to move
        // traversers.
        int deepest = searches.stream().mapToInt(PathSearch::deepest).max().orElseThrow();
        stock.memory.setIteration(deepest + (step == null ? 2 : 3));
    }

    private void moveTraversers(int source, List<Path> paths, Step<Object, Object> by) {
        TraverserSet<Object> moved = new TraverserSet<>();
        graph.forWriting(TraversalVertexProgram.HALTED_TRAVERSERS).setSingle(source, moved);
        for (Traverser.Admin<Object> traverser : halted.get(source)) {
            for (Path path : paths) {
                stock.crew.checkpoint();
                moved.add(traverser.split(path, by));
            }
        }
    }

    /** For one thread. */
    private IntPredicate test(PureTraversal<Vertex, ?> filter) {
        Traversal.Admin<Vertex, ?> own = filter.getPure();
        return vertex ->
                TraversalUtil.test((Vertex) ComputerGraph.vertexProgram(graph.vertex(vertex), stock.program), own);
    }
}
