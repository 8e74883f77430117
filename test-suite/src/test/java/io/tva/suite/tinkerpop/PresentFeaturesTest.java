package io.tva.suite.tinkerpop;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import io.tva.gremlin.structure.TvaGraph;
import java.util.EnumMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.AbstractGuiceFactory;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.runner.RunWith;

/** TinkerPop's Gherkin features, on the present. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = FeatureWorld.TAGS,
        glue = "org.apache.tinkerpop.gremlin.features",
        objectFactory = PresentFeaturesTest.Factory.class,
        features = "classpath:/org/apache/tinkerpop/gremlin/test/features")
public class PresentFeaturesTest {
    public static final class Factory extends AbstractGuiceFactory {
        public Factory() {
            super(FeatureWorld.injector(Present.class));
        }
    }

    public static final class Present extends FeatureWorld {
        private static final Map<GraphData, TvaGraph> LOADED = new EnumMap<>(GraphData.class);

        @Override
        public GraphTraversalSource getGraphTraversalSource(GraphData data) {
            return (data == null ? scratchGraph() : LOADED.computeIfAbsent(data, FeatureWorld::load)).traversal();
        }

        @Override
        public void afterEachScenario() {
            super.afterEachScenario();
            LOADED.values().forEach(graph -> graph.tx().close());
        }
    }
}
