import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.tinkerpop.gremlin.jsr223.GremlinLangScriptEngine;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;

/** Uses each feature that reaches into another library, so that a missing or mismatched library shows. */
public class Tour {
    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("."), "tour");
        String name = TvaGraph.class.getName();
        Path properties = Files.writeString(
                folder.resolve("graph.properties"),
                "gremlin.graph=" + name + "\ntva.storage=pointer\ntva.directory=" + folder.resolve("store"));
        Path yaml = Files.writeString(folder.resolve("graph.yaml"), "gremlin:\n  graph: " + name);
        GraphFactory.open(yaml.toString()).close();

        try (TvaGraph graph = (TvaGraph) GraphFactory.open(properties.toString())) {
            TvaTraversalSource g = graph.traversal();
            g.with("commitTime", "2024-05-01")
                    .addV().property(T.id, "al").property("age", 30).as("al")
                    .addV().property(T.id, "bo").property("age", 40)
                    .addE("knows").from("al")
                    .iterate();
            g.tx().commit();
            g.with("commitTime", "2024-06-01").V("al").property("age", 31).iterate();
            g.tx().commit();

            Graph subgraph = (Graph) g.E().subgraph("s").cap("s").next();
            expect("2", subgraph.traversal().V().count().next());
            expect("[62.0]", g.V("al").values("age").math("_ * 2").toList());
            expect("[bo]", g.withStrategies(SubgraphStrategy.build().vertices(has("age", 40)).create()).V().id().toList());
            expect("2", g.call("tva.bfs", Map.of("source", "al")).count().next());
            expect("1", g.call("tva.index.create", Map.of("key", "age")).count().next());
            expect("[al]", g.asOf("2024-05-15").V().has("age", 30).id().toList());
            expectIn("tva.diff", g.call("--list").with("verbose", true).toList());
            expectIn("TOTAL", g.V().out().profile().next());
            expectIn("Final Traversal", g.V().out().explain());
            expectIn("'source'", failureOf(() -> g.call("tva.bfs", Map.of("sorce", "al")).toList()));

            GremlinLangScriptEngine scripts = new GremlinLangScriptEngine();
            scripts.put("g", g);
            expect("[30]", ((Traversal<?, ?>) scripts.eval("g.with('asOfVersion', 1).V('al').values('age')")).toList());

            for (String ending : new String[] {"xml", "json"}) {
                String file = folder.resolve("may." + ending).toString();
                g.asOf("2024-05-15").io(file).write().iterate();
                try (Graph copy = GraphFactory.open(Map.of("gremlin.graph", name))) {
                    copy.traversal().io(file).read().iterate();
                    expect("[30]", copy.traversal().V().in("knows").values("age").toList());
                }
            }
            graph.backup(folder.resolve("backup"));
        }
        try (TvaGraph backup = TvaGraph.open(folder.resolve("backup"))) {
            expect("[30, 31]", backup.traversal().V("al").history().values("age").toList());
        }
        System.out.println("ok");
    }

    private static Object failureOf(Callable<?> action) throws Exception {
        try {
            return "no failure, but " + action.call();
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private static void expect(String expected, Object actual) {
        if (!expected.equals(String.valueOf(actual))) {
            throw new AssertionError("Expected " + expected + " but got " + actual);
        }
    }

    private static void expectIn(String part, Object actual) {
        if (!String.valueOf(actual).contains(part)) {
            throw new AssertionError("Expected to find " + part + " in " + actual);
        }
    }
}
