package io.tva.bench.query;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.language.translator.GremlinTranslator;
import org.apache.tinkerpop.gremlin.language.translator.Translator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Compiles Gremlin text to Java classes, so that a timed call builds its traversal as a user's program would. */
public final class QueryCompiler {
    /** Builds a new traversal on each call. */
    public interface Compiled extends Function<GraphTraversalSource, Traversal<?, ?>> {}

    private static final String IMPORTS = """
            import java.math.*;
            import java.time.*;
            import java.util.*;
            import org.apache.tinkerpop.gremlin.process.traversal.*;
            import org.apache.tinkerpop.gremlin.process.traversal.SackFunctions.Barrier;
            import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.*;
            import org.apache.tinkerpop.gremlin.process.traversal.step.util.WithOptions;
            import org.apache.tinkerpop.gremlin.structure.*;
            import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
            """;

    private QueryCompiler() {}

    /**
     * Compiles queries in a directory of their own under {@code scratch}, and returns them in the same order.
     *
     * @throws IllegalArgumentException if one is not Gremlin, or its Java form does not compile
     */
    public static List<Compiled> compile(List<WrittenQuery> queries, Path scratch)
            throws IOException, InterruptedException, ReflectiveOperationException {
        Path directory = Files.createTempDirectory(scratch, "queries");
        StringBuilder source = new StringBuilder(IMPORTS).append("public class Queries {\n");
        for (WrittenQuery query : queries) {
            source.append("public static class " + query.id() + " implements " + Compiled.class.getCanonicalName())
                    .append(" { public Traversal<?, ?> apply(GraphTraversalSource g) { return\n")
                    .append(toJava(query) + "; // " + query.id() + "\n} }\n");
        }
        javac(Files.writeString(directory.resolve("Queries.java"), source + "}\n"));
        ClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, QueryCompiler.class.getClassLoader());
        List<Compiled> compiled = new ArrayList<>();
        for (WrittenQuery query : queries) {
            compiled.add(loader.loadClass("Queries$" + query.id())
                    .asSubclass(Compiled.class)
                    .getConstructor()
                    .newInstance());
        }
        return compiled;
    }

    private static String toJava(WrittenQuery query) {
        try {
            return GremlinTranslator.translate(query.text(), Translator.JAVA).getTranslated();
        } catch (GremlinParserException e) {
            throw new IllegalArgumentException(query.text() + " is not Gremlin: " + e.getMessage(), e);
        }
    }

    /** Runs in another process, to keep javac's own code out of this JVM's queue of methods to optimise. */
    private static void javac(Path file) throws IOException, InterruptedException {
        Process javac = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-proc:none",
                        "-nowarn",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String messages = new String(javac.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (javac.waitFor() != 0) {
            throw new IllegalArgumentException("A query does not compile as Java:\n" + messages);
        }
    }
}
