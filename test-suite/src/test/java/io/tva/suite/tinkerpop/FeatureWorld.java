package io.tva.suite.tinkerpop;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Stage;
import io.cucumber.guice.CucumberModules;
import io.cucumber.java.Scenario;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.junit.Assume;

/** What the runs of the Gherkin features share. */
abstract class FeatureWorld implements World {
    /** {@link ComputerFeaturesTest} runs the first kind, and the other scenario calls services that only TinkerGraph's tests register. */
    static final String TAGS = "not @GraphComputerOnly and not @TinkerServiceRegistry";

    /** Gremlin leaves the order of a vertex's edges open, and these expect the order of TinkerGraph's hash maps. */
    private static final Set<String> ASSUME_AN_EDGE_ORDER =
            Set.of("g_V_playlist_paths", "g_VX1_2_3X_repeatXboth_barrierX_emit_timesX2X_path");

    private boolean nullValues;
    private TvaGraph scratch;

    static Injector injector(Class<? extends FeatureWorld> world) {
        return Guice.createInjector(
                Stage.PRODUCTION,
                CucumberModules.createScenarioModule(),
                binder -> binder.bind(World.class).to(world));
    }

    static TvaGraph load(GraphData data) {
        TvaGraph graph = open(false, data == GraphData.CREW);
        graph.traversal().io(copyOf(data.location())).read().iterate();
        graph.tx().commit();
        return graph;
    }

    /** An empty graph that lasts for one scenario. */
    final TvaGraph scratchGraph() {
        scratch = open(nullValues, false);
        return scratch;
    }

    @Override
    public void beforeEachScenario(Scenario scenario) {
        Assume.assumeFalse("It assumes an order of edges", ASSUME_AN_EDGE_ORDER.contains(scenario.getName()));
        nullValues = scenario.getSourceTagNames().contains("@AllowNullPropertyValues");
    }

    @Override
    public void afterEachScenario() {
        if (scratch != null) {
            scratch.close();
            scratch = null;
        }
    }

    @Override
    public String changePathToDataFile(String path) {
        String format = path.endsWith(".kryo") ? "gryo" : path.endsWith(".json") ? "graphson" : "graphml";
        String name = path.substring(path.lastIndexOf('/') + 1).replaceFirst("\\.(kryo|json)$", "-v3.$1");
        return copyOf("/org/apache/tinkerpop/gremlin/structure/io/" + format + "/" + name);
    }

    @Override
    public String convertIdToScript(Object id, Class<? extends Element> type) {
        return id instanceof Number ? id + (id instanceof Long ? "L" : "") : "\"" + id + "\"";
    }

    private static TvaGraph open(boolean nullValues, boolean lists) {
        return TvaGraph.open(new MapConfiguration(
                Map.of(TvaGraph.NULL_VALUES, nullValues, TvaGraph.DEFAULT_CARDINALITY, lists ? "list" : "single")));
    }

    private static String copyOf(String resource) {
        Path copy = Path.of(System.getProperty("build.dir"), resource.substring(resource.lastIndexOf('/') + 1));
        try (InputStream in = World.class.getResourceAsStream(resource)) {
            Files.createDirectories(copy.getParent());
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return copy.toString();
    }
}
