package io.tva.gremlin.computer;

import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization.GraphFilterStrategy;
import org.apache.tinkerpop.gremlin.process.computer.util.DefaultComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.util.GraphComputerHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs a vertex program and MapReduce jobs on one moment of a graph.
 *
 * <p>A job that belongs to a traversal runs on the calling thread, so that it is interrupted and measured as any query is. So
 * does a job that writes, since a transaction belongs to its thread. Any other job gets a thread of its own.
 */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public final class TvaGraphComputer implements GraphComputer {
    /** Configure it as {@code false} to run TinkerPop's own code for the stock algorithms. */
    public static final String NATIVE = "tva.computer.native";

    static {
        // That strategy adds a filter to save loading edges, which here are loaded only on demand.
        @SuppressWarnings("unchecked") // The array is only read.
        TraversalStrategies strategies = TraversalStrategies.GlobalCache.getStrategies(GraphComputer.class)
                .clone()
                .removeStrategies(GraphFilterStrategy.class);
        TraversalStrategies.GlobalCache.registerStrategies(TvaGraphComputer.class, strategies);
    }

    /** A {@link TemporalGraph} or an {@link ArrayGraph}. */
    private final Graph graph;

    private final Map<String, Object> options = new HashMap<>();
    private final List<MapReduce<?, ?, ?, ?, ?>> mapReducers = new ArrayList<>();
    private final GraphFilter filter = new GraphFilter();
    private @Nullable VertexProgram<?> program;
    private @Nullable ResultGraph resultGraph;
    private @Nullable Persist persist;
    private ComputerSteps.@Nullable Link traversal;
    private int workers;
    private boolean mayRunNatively = true;
    private boolean submitted;

    private TvaGraphComputer(Graph graph) {
        this.graph = graph;
    }

    /** For {@link Graph#compute(Class)}. */
    public static <C extends GraphComputer> C of(Graph graph, Class<C> computerClass) {
        if (!computerClass.isAssignableFrom(TvaGraphComputer.class)) {
            throw Graph.Exceptions.graphDoesNotSupportProvidedGraphComputer(computerClass);
        }
        return computerClass.cast(new TvaGraphComputer(graph));
    }

    @Override
    public GraphComputer result(ResultGraph resultGraph) {
        this.resultGraph = resultGraph;
        return this;
    }

    @Override
    public GraphComputer persist(Persist persist) {
        this.persist = persist;
        return this;
    }

    @Override
    public GraphComputer program(VertexProgram program) {
        this.program = program;
        return this;
    }

    @Override
    public GraphComputer mapReduce(MapReduce mapReduce) {
        if (!mapReducers.contains(mapReduce)) {
            mapReducers.add(mapReduce);
        }
        return this;
    }

    @Override
    public GraphComputer workers(int workers) {
        if (workers < 1) {
            throw new IllegalArgumentException("A computer needs at least one worker, not " + workers);
        } else if (workers > ComputerFeatures.cores()) {
            throw GraphComputer.Exceptions.computerRequiresMoreWorkersThanSupported(workers, ComputerFeatures.cores());
        }
        this.workers = workers;
        return this;
    }

    @Override
    public GraphComputer vertices(Traversal<Vertex, Vertex> vertexFilter) {
        filter.setVertexFilter(runnable(vertexFilter));
        return this;
    }

    @Override
    public GraphComputer edges(Traversal<Vertex, Edge> edgeFilter) {
        filter.setEdgeFilter(runnable(edgeFilter));
        return this;
    }

    @Override
    public GraphComputer vertexProperties(Traversal<Vertex, ? extends Property<?>> vertexPropertyFilter) {
        filter.setVertexPropertyFilter(runnable(vertexPropertyFilter));
        return this;
    }

    /** No strategy is applied to a filter, so the steps that hold a script's variables are made concrete here. */
    private static <E> Traversal<Vertex, E> runnable(Traversal<Vertex, E> filter) {
        return new PureTraversal<>(filter.asAdmin().clone()).getPure();
    }

    /** Takes {@link #NATIVE} and the options of a source that choose a view. Other keys belong to other computers. */
    @Override
    public GraphComputer configure(String key, Object value) {
        if (value instanceof ComputerSteps.Link link) {
            traversal = link;
        } else if (key.equals(NATIVE)) {
            if (!(value instanceof Boolean wanted)) {
                throw new IllegalArgumentException(NATIVE + " takes true or false, not " + Suggestions.describe(value));
            }
            mayRunNatively = wanted;
        } else {
            options.put(key, value);
        }
        return this;
    }

    @Override
    public Features features() {
        boolean onPresent = graph instanceof ArrayGraph arrays
                ? traversal != null && arrays.shape.moment.origin instanceof PresentView
                : options.keySet().stream().noneMatch(TimeOptions::isOne);
        TemporalGraph owner =
                graph instanceof ArrayGraph arrays ? arrays.shape.moment.origin.graph() : (TemporalGraph) graph;
        return new ComputerFeatures(
                onPresent && !Caller.current().isReadOnly() && owner.store().takesWrites());
    }

    @Override
    public Future<ComputerResult> submit() {
        if (submitted) {
            throw GraphComputer.Exceptions.computerHasAlreadyBeenSubmittedAVertexProgram();
        }
        submitted = true;
        if (program != null) {
            adopt(program);
        } else if (mapReducers.isEmpty()) {
            throw GraphComputer.Exceptions.computerHasNoVertexProgramNorMapReducers();
        }
        ArrayGraph input = input();
        if (writes()) {
            if (graph instanceof ArrayGraph && traversal == null) {
                throw GraphComputer.Exceptions.resultGraphPersistCombinationNotSupported(resultGraph, persisted());
            }
            input.shape.moment.origin.forWriting();
        }
        boolean precedesAlgorithm = traversal != null && traversal.precedesAlgorithm;
        Job job = new Job(
                input, new Job.Request(program, mapReducers, filter, workers, mayRunNatively, precedesAlgorithm));
        if (traversal != null) {
            return CompletableFuture.completedFuture(traversal.during(job, () -> run(job, input)));
        }
        FutureTask<ComputerResult> task = new FutureTask<>(() -> run(job, input));
        if (writes()) {
            task.run();
        } else {
            Crew.newThread(task).start();
        }
        return task;
    }

    private void adopt(VertexProgram<?> given) {
        GraphComputerHelper.validateProgramOnComputer(this, given);
        given.getMapReducers().forEach(this::mapReduce);
        if (traversal == null && given instanceof TraversalVertexProgram byHand) {
            // No strategy has looked at a traversal that a user has made into a program.
            Traversal.Admin<?, ?> steps = byHand.getTraversal().get();
            ComputerSteps.refuseServices(steps);
            SourceOptions.of(steps.getStrategies()).forEach((key, value) -> {
                if (options.containsKey(key) && !Objects.equals(options.get(key), value)) {
                    throw new IllegalArgumentException("The computer and its traversal disagree about " + key);
                }
                options.put(key, value);
            });
        }
    }

    private ArrayGraph input() {
        if (graph instanceof ArrayGraph arrays) {
            TimeOptions.refuseAny(options);
            return arrays;
        }
        return new ArrayGraph(Moment.of(TimeOptions.view((TemporalGraph) graph, options)));
    }

    private Persist persisted() {
        return persist != null ? persist : program != null ? program.getPreferredPersist() : Persist.NOTHING;
    }

    /** Only the user can ask for the original graph to be changed. A program's preference does not. */
    private boolean writes() {
        return resultGraph == ResultGraph.ORIGINAL && persisted() != Persist.NOTHING;
    }

    private ComputerResult run(Job job, ArrayGraph input) {
        ArrayGraph computed = job.run();
        if (writes() && program != null) {
            WriteBack.write(program, computed);
        }
        ResultGraph wanted = resultGraph != null
                ? resultGraph
                : program != null ? program.getPreferredResultGraph() : ResultGraph.ORIGINAL;
        Graph result;
        if (wanted == ResultGraph.NEW) {
            result = job.persisted(computed, persisted());
        } else if (persisted() == Persist.NOTHING || (writes() && traversal == null)) {
            result = input.shape.moment.origin instanceof PresentView ? graph : input;
        } else {
            result = job.persisted(computed, Persist.EDGES);
        }
        return new DefaultComputerResult(result, job.memory());
    }

    @Override
    public String toString() {
        return StringFactory.graphComputerString(this);
    }
}
