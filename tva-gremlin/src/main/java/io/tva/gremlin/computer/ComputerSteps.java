package io.tva.gremlin.computer;

import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.SourceOptions;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponentVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRankVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PeerPressureVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ProgramVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.TraversalVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.jspecify.annotations.Nullable;

/** Prepares the traversals that run on a computer. */
public final class ComputerSteps {
    private static final String LINK = "tva.computer.traversal";

    private ComputerSteps() {}

    /** Tells a computer that it works for a traversal, and lets a server that measures the traversal find the running job. */
    static final class Link implements Serializable {
        final boolean precedesAlgorithm;

        @SuppressWarnings("UnusedVariable") // A server reads it by reflection.
        private transient volatile @Nullable Job running;

        private Link(Step<?, ?> step) {
            precedesAlgorithm = step instanceof TraversalVertexProgramStep
                    && step.getNextStep() instanceof VertexProgramStep next
                    && !(next instanceof ProgramVertexProgramStep);
        }

        ComputerResult during(Job job, Supplier<ComputerResult> work) {
            running = job;
            try {
                return work.get();
            } catch (NoSuchElementException e) {
                // A traversal would take it for the end of its results.
                throw new IllegalStateException("A vertex program asked for something that is not there", e);
            } finally {
                running = null;
            }
        }
    }

    /** Whether it is the traversal that a {@code TraversalVertexProgram} runs, to which that applies the strategies again. */
    public static boolean isThatOfAProgram(Traversal.Admin<?, ?> traversal) {
        return traversal.getParent() instanceof TraversalVertexProgramStep;
    }

    /** Whether the steps of a root traversal have been made into vertex programs. */
    public static boolean arePrograms(Traversal.Admin<?, ?> root) {
        return root.getStartStep() instanceof VertexComputing;
    }

    /**
     * Gives a root traversal of vertex programs the moment that its source asks for, in place of its graph.
     *
     * @param readTimes is given the computer's filters and the algorithms' options, which no strategy reaches
     */
    public static void bind(Traversal.Admin<?, ?> root, Consumer<Traversal.Admin<?, ?>> readTimes) {
        Map<String, Object> options = SourceOptions.of(root);
        TimeOptions.refuseEffective(options);
        refuseServices(root);
        ArrayGraph graph = new ArrayGraph(Moment.of(SourceOptions.view(root)));
        root.setGraph(graph);
        for (Step<?, ?> step : Steps.of(root)) {
            if (step instanceof VertexProgramStep program) {
                refuseLookUps(step);
                refuseHiddenParts(step, root.getStrategies());
                refuseCommitOptions(program.getComputer(), options);
                // This copy has filters of its own.
                Computer computer = program.getComputer().configure(LINK, new Link(step));
                program.setComputer(computer);
                for (Traversal.Admin<?, ?> unreached : unreachedIn(program, computer)) {
                    refuseServices(unreached);
                    unreached.setGraph(graph);
                    readTimes.accept(unreached);
                }
            }
        }
    }

    /** TVA's services read other moments, or the store itself. */
    public static void refuseServices(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : Steps.deep(traversal)) {
            if (step instanceof CallStepContract<?, ?> call
                    && String.valueOf(call.getServiceName()).startsWith("tva.")) {
                throw new IllegalArgumentException(
                        call.getServiceName() + " cannot run on a GraphComputer, which sees"
                                + " one moment only and has no services. Leave out withComputer(). A source's asOf does work with it");
            }
        }
    }

    /** These steps pass a property's name through Commons Configuration, which would read a file for {@code ${file:...}}. */
    private static void refuseLookUps(Step<?, ?> step) {
        boolean namesProperty = step instanceof PageRankVertexProgramStep
                || step instanceof PeerPressureVertexProgramStep
                || step instanceof ConnectedComponentVertexProgramStep;
        if (namesProperty && step.toString().contains("${")) {
            throw new IllegalArgumentException("The options of an algorithm cannot hold '${'. Choose another name");
        }
    }

    /** Those strategies add filters to steps, so an algorithm would read all that they are meant to hide. */
    private static void refuseHiddenParts(Step<?, ?> step, TraversalStrategies strategies) {
        boolean hides = strategies.getStrategy(SubgraphStrategy.class).isPresent()
                || strategies.getStrategy(PartitionStrategy.class).isPresent();
        if (hides && !(step instanceof TraversalVertexProgramStep)) {
            throw new IllegalArgumentException(
                    "An algorithm on a GraphComputer reads the whole graph, so it cannot keep"
                            + " to a SubgraphStrategy or a PartitionStrategy. Give the Computer filters for its vertices and edges");
        }
    }

    private static void refuseCommitOptions(Computer computer, Map<String, Object> options) {
        if (computer.getResultGraph() == GraphComputer.ResultGraph.ORIGINAL
                && (options.containsKey(SourceOptions.COMMIT_TIME) || options.containsKey(SourceOptions.COMMIT_INFO))) {
            throw new IllegalArgumentException("A GraphComputer does not pass on commitTime or commitInfo. Give them to"
                    + " another traversal that writes in the same transaction");
        }
    }

    /** An algorithm's step shows strategies only copies of the traversals that {@code with()} has given it. */
    private static List<Traversal.Admin<?, ?>> unreachedIn(VertexProgramStep step, Computer computer) {
        List<Traversal.Admin<?, ?>> found = new ArrayList<>();
        Stream.of(computer.getVertices(), computer.getEdges())
                .filter(Objects::nonNull)
                .forEach(filter -> found.add(filter.asAdmin()));
        if (step instanceof TraversalVertexProgramStep) {
            return found;
        }
        try {
            for (Field field : step.getClass().getDeclaredFields()) {
                if (field.getType() == PureTraversal.class) {
                    Object pure = FieldUtils.readField(field, step, true);
                    found.add((Traversal.Admin<?, ?>) FieldUtils.readField(pure, "pureTraversal", true));
                }
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("This version of TinkerPop keeps the options of " + step + " elsewhere", e);
        }
        return found;
    }
}
