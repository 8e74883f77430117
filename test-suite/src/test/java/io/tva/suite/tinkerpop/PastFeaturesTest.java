package io.tva.suite.tinkerpop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.java.Scenario;
import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.AbstractGuiceFactory;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.Assume;
import org.junit.runner.RunWith;

/** The read-only Gherkin scenarios again, through asOf, on graphs that were changed heavily and then emptied. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = FeatureWorld.TAGS,
        glue = "org.apache.tinkerpop.gremlin.features",
        objectFactory = PastFeaturesTest.Factory.class,
        features = "classpath:/org/apache/tinkerpop/gremlin/test/features")
public class PastFeaturesTest {
    public static final class Factory extends AbstractGuiceFactory {
        public Factory() {
            super(FeatureWorld.injector(Past.class));
        }
    }

    public static final class Past extends FeatureWorld {
        private static final Pattern WRITES = Pattern.compile("\\b(addV|addE|mergeV|mergeE|property|drop|read)\\(");
        private static final Map<GraphData, GraphTraversalSource> VIEWS = new EnumMap<>(GraphData.class);

        @Override
        public void beforeEachScenario(Scenario scenario) {
            super.beforeEachScenario(scenario);
            Assume.assumeFalse(
                    "The scenario writes", WRITES.matcher(traversalOf(scenario)).find());
            Assume.assumeFalse(
                    "It removes the view", traversalOf(scenario).contains("withoutStrategies(OptionsStrategy)"));
        }

        @Override
        public GraphTraversalSource getGraphTraversalSource(GraphData data) {
            if (data == null) {
                return scratchGraph().traversal().withStrategies(new TravelOnFirstRead());
            }
            return VIEWS.computeIfAbsent(data, absent -> {
                TvaGraph graph = load(data);
                return graph.traversal().with("asOf", changeAndEmpty(graph));
            });
        }

        /** The Gremlin under test, which follows any initializer. */
        private static String traversalOf(Scenario scenario) {
            String resource = "/" + scenario.getUri().getSchemeSpecificPart().replaceFirst("^/", "");
            try (InputStream in = PastFeaturesTest.class.getResourceAsStream(resource)) {
                return new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .skip(scenario.getLine())
                        .dropWhile(line -> !line.contains("the traversal of"))
                        .takeWhile(line -> !line.contains("When iterated"))
                        .collect(Collectors.joining("\n"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Lets a scenario's initializer build its graph, and then sends all reads to that moment of a ruined graph. */
    static final class TravelOnFirstRead extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
            implements TraversalStrategy.DecorationStrategy {
        private OffsetDateTime moment;

        @Override
        public void apply(Traversal.Admin<?, ?> traversal) {
            if (traversal.isRoot() && !TraversalHelper.hasStepOfAssignableClassRecursively(Mutating.class, traversal)) {
                moment = moment != null
                        ? moment
                        : changeAndEmpty((TvaGraph) traversal.getGraph().orElseThrow());
                traversal.setStrategies(traversal
                        .getStrategies()
                        .clone()
                        .addStrategies(
                                OptionsStrategy.build().with("asOf", moment).create()));
            }
        }
    }

    /** Returns the moment before the changes. */
    private static OffsetDateTime changeAndEmpty(TvaGraph graph) {
        graph.tx().commit();
        Snapshot before = graph.store().snapshot();
        GraphTraversalSource g = graph.traversal();
        List<Vertex> vertices = g.V().toList();
        List<Edge> edges = g.E().toList();
        Random random = new Random(1);
        // Enough rounds to turn a small graph's vertices hot.
        for (int round = 0; round < (edges.size() > 100 ? 4 : 300); round++) {
            for (Element element :
                    Stream.concat(vertices.stream(), edges.stream()).toList()) {
                for (String key : List.copyOf(element.keys())) {
                    element.properties(key).forEachRemaining(Property::remove);
                    element.property(key, random.nextBoolean() ? "changed " + round : round);
                }
                element.property("round", round);
            }
            vertices.forEach(vertex -> vertex.addEdge("knows", vertices.get(random.nextInt(vertices.size()))));
            g.addV("person").property("name", "marko").iterate();
            graph.tx().commit();
        }
        g.V().drop().iterate();
        graph.tx().commit();
        assertThat(graph.store().stats().vertices()).isZero();
        return Micros.toDateTime(before.version() == 0 ? 0 : before.timeOf(before.version()));
    }
}
