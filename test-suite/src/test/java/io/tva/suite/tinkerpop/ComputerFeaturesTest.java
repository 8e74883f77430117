package io.tva.suite.tinkerpop;

import io.cucumber.java.Scenario;
import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import io.tva.gremlin.structure.TvaGraph;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.AbstractGuiceFactory;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.Assume;
import org.junit.runner.RunWith;

/** TinkerPop's Gherkin features on the GraphComputer, but for those that TinkerPop marks as beyond any computer. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = World.GRAPHCOMPUTER_TAG_FILTER,
        glue = "org.apache.tinkerpop.gremlin.features",
        objectFactory = ComputerFeaturesTest.Factory.class,
        features = "classpath:/org/apache/tinkerpop/gremlin/test/features")
public class ComputerFeaturesTest {
    public static final class Factory extends AbstractGuiceFactory {
        public Factory() {
            super(FeatureWorld.injector(OnComputer.class));
        }
    }

    public static final class OnComputer extends FeatureWorld {
        private static final Map<GraphData, TvaGraph> LOADED = new EnumMap<>(GraphData.class);

        /** Traversers go back to their vertices to leave a loop, and so lose their order. They do on TinkerGraph's computer too. */
        private static final Set<String> ORDER_IN_A_LOOP = Set.of(
                "g_V_order_byXname_descX_repeatXboth_simplePath_order_byXname_descXX_timesX2X_path",
                "g_V_repeatXboth_repeatXorder_byXnameXX_timesX1XX_timesX1X");

        @Override
        public void beforeEachScenario(Scenario scenario) {
            super.beforeEachScenario(scenario);
            Assume.assumeFalse("It expects an order to outlast a loop", ORDER_IN_A_LOOP.contains(scenario.getName()));
        }

        @Override
        public GraphTraversalSource getGraphTraversalSource(GraphData data) {
            Assume.assumeTrue("The scenario builds its own graph, and a computer cannot write", data != null);
            return LOADED.computeIfAbsent(data, FeatureWorld::load)
                    .traversal()
                    .withComputer(ComputerProcessTest.OnComputer.ALL_CORES);
        }
    }
}
