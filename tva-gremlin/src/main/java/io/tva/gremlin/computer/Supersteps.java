package io.tva.gremlin.computer;

import io.tva.gremlin.step.BulkGuardStep;
import io.tva.gremlin.step.Steps;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.process.computer.util.ImmutableMemory;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Runs any vertex program by calling it, superstep after superstep. */
final class Supersteps<M> implements Runnable {
    /** Below this many traversers, no degree can make a long overflow. */
    private static final double FEW_TRAVERSERS = 1L << 30;

    private final VertexProgram<M> master;
    private final ArrayGraph graph;
    private final JobMemory memory;
    private final Crew crew;
    private final Map<Traversal<Vertex, Edge>, Optional<Adjacency[]>> sendersByTraversal = new HashMap<>();

    // These are fields, and not local variables, so that a server can measure them.
    private Messages<M> received;
    private Messages<M> sent;
    private List<Worker> workers = List.of();

    /** A worker gets a new clone for each superstep, so it sees what the master has changed in the program. */
    private final class Worker {
        final VertexProgram<M> program = master.clone();
        final JobMemory.OfWorker memory = Supersteps.this.memory.new OfWorker();
        final WorkerMessenger<M> messenger = new WorkerMessenger<>(graph, received, sent);

        void run(Crew.Share share, IntPredicate hasWork) {
            program.workerIterationStart(new ImmutableMemory(memory));
            for (int member = share.next(); member >= 0; member = share.next()) {
                int vertex = graph.shape.members[member];
                if (hasWork.test(vertex)) {
                    messenger.turnTo(vertex);
                    program.execute(ComputerGraph.vertexProgram(graph.vertex(vertex), program), messenger, memory);
                    received.discard(vertex);
                }
            }
            program.workerIterationEnd(new ImmutableMemory(memory));
        }
    }

    Supersteps(VertexProgram<M> program, ArrayGraph graph, JobMemory memory, Crew crew) {
        this.master = program;
        this.graph = graph;
        this.memory = memory;
        this.crew = crew;
        received = noMessages();
        sent = noMessages();
    }

    @Override
    public void run() {
        if (master instanceof TraversalVertexProgram program) {
            readEdgesFor(program.getTraversal().get());
        }
        master.setup(memory);
        superstep();
        while (!terminate()) {
            memory.incrIteration();
            received = sent;
            sent = noMessages();
            received.channels().forEach(this::findSenders);
            superstep();
        }
    }

    /** Otherwise the first worker that needs the edges would read them all, while the others wait. */
    private void readEdgesFor(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : Steps.deep(traversal)) {
            if (step instanceof VertexStep<?> hop) {
                Incidence.sides(hop.getDirection()).forEach(side -> graph.shape.adjacency(side, crew));
            }
        }
    }

    private void superstep() {
        int members = graph.shape.members.length;
        workers = Stream.generate(() -> new Worker())
                .limit(crew.workersFor(members))
                .toList();
        IntPredicate hasWork = master instanceof TraversalVertexProgram traversal
                ? TraverserHosts.of(traversal, graph, memory, received)
                : vertex -> true;
        crew.spread(members, (worker, share) -> workers.get(worker).run(share, hasWork));
        memory.endSuperstep(workers.stream().map(worker -> worker.memory).toList());
        refuseOverflow();
    }

    /**
     * A traversal's master leaves the traversers that it has taken from a barrier in the memory. In a loop such as {@code
     * repeat(out().order())} they would come out again in the next round, so they are removed here.
     */
    private boolean terminate() {
        if (!(master instanceof TraversalVertexProgram)) {
            return master.terminate(memory);
        }
        List<String> barriers = List.copyOf(memory.<Set<String>>get(JobMemory.FILLED_BARRIERS));
        boolean done = master.terminate(memory);
        if (memory.<Set<String>>get(JobMemory.FILLED_BARRIERS).isEmpty()) {
            barriers.stream()
                    .filter(key -> memory.exists(key) && memory.get(key) instanceof TraverserSet<?>)
                    .forEach(key -> memory.set(key, null));
        }
        return done;
    }

    private Messages<M> noMessages() {
        return new Messages<>(graph.shape, master.getMessageCombiner().orElse(null));
    }

    private void findSenders(Messages.Channel<M> channel) {
        channel.senders = sendersByTraversal
                .computeIfAbsent(
                        channel.scope.getIncidentTraversal().get(),
                        traversal -> Optional.ofNullable(Incidence.of(traversal.asAdmin()))
                                .map(incidence -> incidence.reversed().select(graph, crew)))
                .orElse(null);
    }

    /** TinkerPop lets a sum of bulks wrap around, so a job stops while one more hop could not yet make it do that. */
    private void refuseOverflow() {
        double traversers = workers.stream()
                .mapToDouble(worker -> worker.messenger.traversersSent())
                .sum();
        if (traversers > FEW_TRAVERSERS) {
            int degree = Arrays.stream(graph.shape.members)
                    .map(graph.shape::degree)
                    .max()
                    .orElse(0);
            if (traversers * degree >= (double) Long.MAX_VALUE) {
                throw BulkGuardStep.tooMany();
            }
        }
    }
}
