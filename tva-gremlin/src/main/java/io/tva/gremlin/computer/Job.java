package io.tva.gremlin.computer;

import io.tva.engine.read.ScanInterruptedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** One run of a vertex program, and of the MapReduce jobs that follow it. */
final class Job {
    /** Unless the user names a number of workers, a graph gets no more than one for this many vertices. */
    private static final int VERTICES_FOR_A_WORKER = 256;

    private final ArrayGraph input;
    private final Request request;
    private final JobMemory memory = new JobMemory();

    /** What the job holds. A server measures a query by following its fields, but does not look into graphs. */
    private final List<Object> held = Collections.synchronizedList(new ArrayList<>());

    /**
     * What a computer was asked to run.
     *
     * @param workers 0 if the user named no number
     * @param mayRunNatively whether a stock program may be replaced by its equivalent on arrays
     * @param precedesAlgorithm whether it is the part of a traversal that leads up to a stock algorithm
     */
    record Request(
            @Nullable VertexProgram<?> program,
            List<MapReduce<?, ?, ?, ?, ?>> mapReducers,
            GraphFilter filter,
            int workers,
            boolean mayRunNatively,
            boolean precedesAlgorithm) {}

    Job(ArrayGraph input, Request request) {
        this.input = input;
        this.request = request;
    }

    /** Returns the filtered graph with what was computed. No other thread works for it once this has returned or thrown. */
    ArrayGraph run() {
        long started = System.nanoTime();
        try (Crew crew = new Crew(workers())) {
            held.add(input.shape);
            ArrayGraph graph = Filtering.apply(request.filter(), input);
            VertexProgram<?> program = request.program();
            if (program != null) {
                graph = run(program, graph, crew);
            }
            for (MapReduce<?, ?, ?, ?, ?> mapReduce : request.mapReducers()) {
                new MapReduceRun<>(mapReduce, graph, memory, crew).run();
            }
            memory.setRuntime(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started));
            return graph;
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    private ArrayGraph run(VertexProgram<?> program, ArrayGraph filtered, Crew crew) {
        memory.declareKeysOf(program);
        ArrayGraph graph = filtered.openFor(keys(program, key -> true));
        Runnable equivalent = request.mayRunNatively() ? StockProgram.onArrays(program, graph, memory, crew) : null;
        Runnable work = equivalent != null ? equivalent : new Supersteps<>(program, graph, memory, crew);
        held.addAll(List.of(graph.shape, graph.columns, work));
        work.run();
        if (request.precedesAlgorithm()) {
            TraverserHosts.sendToHosts(graph, memory);
        }
        memory.dropTransientKeys();
        return graph.closedWithout(keys(program, VertexComputeKey::isTransient));
    }

    static Set<String> keys(VertexProgram<?> program, Predicate<VertexComputeKey> wanted) {
        return program.getVertexComputeKeys().stream()
                .filter(wanted)
                .map(VertexComputeKey::getKey)
                .collect(Collectors.toSet());
    }

    private int workers() {
        int worthwhile = Math.max(1, input.shape.members.length / VERTICES_FOR_A_WORKER);
        return request.workers() > 0 ? request.workers() : Math.min(worthwhile, ComputerFeatures.cores());
    }

    Memory memory() {
        return memory.asImmutable();
    }

    /** The graph that {@link #run} gave, as a new one that has as much as a user asked to persist. */
    ArrayGraph persisted(ArrayGraph computed, GraphComputer.Persist persist) {
        GraphFilter filter = request.filter();
        Shape shape = computed.shape;
        return computed.with(
                switch (persist) {
                    case NOTHING -> shape.withMembers(new int[0]).withoutEdges();
                    case VERTEX_PROPERTIES -> shape.withoutEdges();
                    case EDGES ->
                        filter.hasVertexFilter() || filter.hasEdgeFilter() ? Filtering.mend(shape, input.shape) : shape;
                });
    }
}
