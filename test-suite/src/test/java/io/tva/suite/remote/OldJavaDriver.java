package io.tva.suite.remote;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Asks queries through an older Java driver, whose jars the build copies to {@code target/driver-VERSION}. */
final class OldJavaDriver {
    private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private OldJavaDriver() {}

    /** Takes and answers queries as {@link Node#ask} does. The format is a name of that driver's, or "default". */
    static List<?> ask(String version, Server server, String format, List<String> queries)
            throws ReflectiveOperationException {
        ClassLoader loader = LOADERS.computeIfAbsent(version, OldJavaDriver::newLoader);
        return (List<?>) loader.loadClass(Program.class.getName())
                .getMethod("run", int.class, String.class, List.class)
                .invoke(null, server.port, format, queries);
    }

    /** The tests' class path, with the old TinkerPop in place of the present one. */
    private static ClassLoader newLoader(String version) {
        try (Stream<Path> old = Files.list(Path.of("target/driver-" + version))) {
            List<URL> urls = new ArrayList<>();
            Stream<Path> others = Stream.of(
                            System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(entry -> !entry.matches(".*(gremlin|tva-)[^/]*(\\.jar|/target/classes)"))
                    .map(Path::of);
            for (Path entry : Stream.concat(old, others).toList()) {
                urls.add(entry.toUri().toURL());
            }
            return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs in the old driver's class loader, and so calls only what every version has. */
    public static final class Program {
        private Program() {}

        public static List<String> run(int port, String format, List<String> queries) {
            Cluster.Builder builder = Cluster.build("127.0.0.1").port(port);
            Cluster cluster = (format.equals("default") ? builder : builder.serializer(format)).create();
            try {
                GraphTraversalSource g = new GraphTraversalSource(DriverRemoteConnection.using(cluster, "g"));
                GraphTraversalSource gtx = g.tx().begin();
                List<String> answers = answer(queries, g, cluster.connect());
                List<String> inSession =
                        answer(queries, gtx, cluster.connect(UUID.randomUUID().toString()));
                gtx.tx().rollback();
                if (!answers.equals(inSession)) {
                    throw new AssertionError("Outside a session: " + answers + "; in one: " + inSession);
                }
                return answers;
            } finally {
                var unused = cluster.closeAsync();
            }
        }

        private static List<String> answer(List<String> queries, GraphTraversalSource g, Client client) {
            List<String> answers = new ArrayList<>();
            for (String line : queries) {
                String query = line.substring(line.indexOf(' ') + 1);
                Stream<?> results = line.startsWith("script")
                        ? client.submit(query).all().join().stream().map(Result::getObject)
                        : ((Traversal<?, ?>) GremlinQueryParser.parse(query, new GremlinAntlrToJava(g)))
                                .toList().stream();
                answers.add(results.map(result -> result instanceof Date date ? date.toInstant() : result)
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ")));
            }
            return answers;
        }
    }
}
