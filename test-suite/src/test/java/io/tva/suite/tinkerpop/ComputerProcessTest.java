package io.tva.suite.tinkerpop;

import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedComputerSuite;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.runner.RunWith;

@RunWith(ProcessEmbeddedComputerSuite.class)
@GraphProviderClass(provider = ComputerProcessTest.OnComputer.class, graph = TvaGraph.class)
public class ComputerProcessTest {
    @GraphProvider.Descriptor(computer = GraphComputer.class)
    public static final class OnComputer extends TvaGraphProvider {
        /** The graphs are too small to get several workers unasked. */
        static final Computer ALL_CORES =
                Computer.compute().workers(Runtime.getRuntime().availableProcessors());

        @Override
        public GraphTraversalSource traversal(Graph graph) {
            return graph.traversal().withComputer(ALL_CORES);
        }
    }
}
