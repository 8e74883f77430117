package io.tva.suite.tinkerpop;

import io.tva.gremlin.element.TvaEdge;
import io.tva.gremlin.element.TvaProperty;
import io.tva.gremlin.element.TvaVariables;
import io.tva.gremlin.element.TvaVertex;
import io.tva.gremlin.element.TvaVertexProperty;
import io.tva.gremlin.structure.TvaGraph;
import java.io.File;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Gives each of TinkerPop's tests a durable store of its own, with TVA's strategies on. */
@Graph.OptOut(
        test = "org.apache.tinkerpop.gremlin.structure.io.IoTest$GraphMLTest",
        method = "shouldProperlyEncodeWithGraphML",
        reason = "It fetches the GraphML schema from the internet.")
public class TvaGraphProvider extends AbstractGraphProvider {
    /** They copy a multi-property without naming a cardinality. */
    private static final Set<String> ATTACH_SEVERAL_VALUES =
            Set.of("shouldAttachWithCreateMethod", "testAttachableCreateMethod");

    String storageMode() {
        return "memory";
    }

    @Override
    public Map<String, Object> getBaseConfiguration(
            String graphName, Class<?> test, String method, LoadGraphWith.GraphData data) {
        boolean lists = data == LoadGraphWith.GraphData.CREW || ATTACH_SEVERAL_VALUES.contains(method);
        return Map.of(
                Graph.GRAPH,
                TvaGraph.class.getName(),
                TvaGraph.DIRECTORY,
                makeTestDirectory(graphName, test, method),
                TvaGraph.STORAGE,
                storageMode(),
                TvaGraph.SYNC,
                "interval",
                TvaGraph.NULL_VALUES,
                method.contains("shouldAllowNull") || method.contains("WithNullPropertyValues"),
                TvaGraph.SERIALIZABLE_CLASSES,
                "org.apache.tinkerpop.gremlin.structure.MockSerializable",
                TvaGraph.DEFAULT_CARDINALITY,
                lists ? "list" : "single");
    }

    @Override
    public void clear(Graph graph, Configuration configuration) throws Exception {
        if (graph != null) {
            graph.close();
        }
        if (configuration != null) {
            deleteDirectory(new File(configuration.getString(TvaGraph.DIRECTORY)));
        }
    }

    @Override
    @SuppressWarnings("rawtypes")
    public Set<Class> getImplementations() {
        return Set.of(
                TvaGraph.class,
                TvaVertex.class,
                TvaEdge.class,
                TvaVertexProperty.class,
                TvaProperty.class,
                TvaVariables.class);
    }
}
