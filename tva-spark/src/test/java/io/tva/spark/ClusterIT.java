package io.tva.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.persist.SmallBlocks;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.TvaImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the jar that this build has packed, through {@code --jars}, on two executors. One job serves all the tests. */
class ClusterIT {
    private static final List<Path> PAGES = List.of(Path.of("../docs/scaling.md"), Path.of("../docs/spark.md"));
    private static final String MISSPELT = "random=edges=asof_=1";
    private static final String DAMAGED = "damaged=vertices";

    @TempDir
    static Path root;

    /** By the description that the job takes. */
    private static final Map<String, List<String>> expectedTables = new LinkedHashMap<>();

    private static final List<String> arguments = new ArrayList<>();
    private static Set<Set<String>> expectedComponents;
    private static String printed;

    @BeforeAll
    static void runTheJob() throws Exception {
        writeRandomBackup();
        try (TvaGraph graph = TvaGraph.open(root.resolve("types-store"))) {
            EveryType.addTo(graph, 0);
            graph.checkpoint();
            EveryType.addTo(graph, 10);
            graph.backup(root.resolve("types"));
            graph.backup(root.resolve("damaged"));
        }
        expectedTables.put("types=vertices", Tables.sorted(Tables.read(root.resolve("types"), "vertices")));
        Files.write(root.resolve("damaged/checkpoint-1.tva/blocks.tva"), new byte[100]);
        arguments.addAll(expectedTables.keySet());
        arguments.addAll(List.of(MISSPELT, DAMAGED));

        List<Path> libraries = new ArrayList<>(List.of(prepareExamples()));
        Cluster.listed("test.classpath").stream()
                .filter(jar -> jar.getFileName().toString().startsWith("graphframes"))
                .forEach(libraries::add);
        printed = new Cluster(root).submit(ClusterJob.class, 2, "-XX:TieredStopAtLevel=1", libraries, arguments);
    }

    private static void writeRandomBackup() throws IOException {
        try (RandomGraph history = new RandomGraph(root.resolve("random-store"), "full", 11, 60)) {
            history.commit(80);
            history.purge();
            history.commit(60);
            history.erase();
            history.commit(60);
            history.graph.backup(root.resolve("random"));
            SmallBlocks.rewrite(root.resolve("random"), history.graph.store().snapshot(), new BlockLimits(16, 8, 1000));
            TvaTraversalSource g = history.graph.traversal();
            long middle = (history.earliest() + history.now) / 2;
            for (String table : List.of("vertices", "edges")) {
                expectedTables.put("random=" + table, Tables.sorted(Tables.ask(g, table)));
                for (long time : List.of(history.earliest(), middle, history.now - 100)) {
                    expectedTables.put(
                            "random=" + table + "=asOf=" + time, Tables.sorted(Tables.ask(g.asOf(time), table)));
                }
            }
            for (String table : List.of("vertex_versions", "edge_versions")) {
                List<Map<String, String>> rows = Tables.read(root.resolve("random"), table);
                assertThat(Tables.since(history.earliest(), rows))
                        .isEqualTo(Tables.since(history.earliest(), Tables.ask(g.between(null, null), table)));
                expectedTables.put("random=" + table, Tables.sorted(rows));
            }
            arguments.add(String.valueOf(middle));
            expectedComponents = groups(g.asOf(middle)
                    .wcc()
                    .toStream()
                    .map(row -> ((Vertex) row.get("vertex")).id() + " " + row.get("value")));
        }
    }

    /** Makes the backup that the pages' examples read, and returns a jar in which their code is one method. */
    private static Path prepareExamples() throws IOException {
        List<String> steps = List.of(blocks("console").get(0).split("(?m)^\\$ "));
        assertThat(steps.stream().skip(1).map(step -> step.lines().findFirst().orElseThrow()))
                .containsExactly(
                        "cat payments.csv", "tva import bank --edges paid=payments.csv", "tva backup bank bank-copy");
        Path rows = Files.writeString(root.resolve("payments.csv"), steps.get(1).split("\n", 2)[1]);
        try (TvaGraph graph = TvaGraph.open(root.resolve("bank"))) {
            TvaImport.into(graph).edges("paid", rows).run();
            graph.backup(root.resolve("bank-copy"));
        }

        Map<Boolean, String> code = blocks("java").stream()
                .flatMap(String::lines)
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                root.resolve("Examples.java"),
                code.get(true)
                        + "\npublic class Examples { public static void run(SparkSession spark) throws Exception {\n"
                        + code.get(false) + "\n}}");
        String classPath = Files.readString(Path.of("target/test.classpath"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-nowarn", "-cp", classPath, source.toString()))
                .isZero();
        Path jar = root.resolve("examples.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("Examples.class"));
            Files.copy(root.resolve("Examples.class"), out);
        }
        return jar;
    }

    @Test
    void tablesEqualGremlinsAnswers() throws IOException {
        assertThat(root.resolve("executors")).hasContent("2");
        for (Map.Entry<String, List<String>> table : expectedTables.entrySet()) {
            assertThat(resultOf(table.getKey())).as(table.getKey()).isNotEmpty().isEqualTo(table.getValue());
        }
    }

    @Test
    void theComponentsThatGraphFramesFindsInThePastAreThoseOfWcc() throws IOException {
        assertThat(expectedComponents).hasSizeGreaterThan(2).anyMatch(component -> component.size() > 3);
        assertThat(groups(Files.readAllLines(root.resolve("components")).stream()))
                .isEqualTo(expectedComponents);
    }

    @Test
    void thePagesExamplesPrintWhatThePagesShow() throws IOException {
        assertThat(printed.lines().filter(line -> !line.isEmpty()))
                .isNotEmpty()
                .containsExactlyElementsOf(
                        blocks("text").stream().flatMap(String::lines).toList());
    }

    @Test
    void refusalsReachTheUser() throws IOException {
        assertThat(resultOf(MISSPELT)).singleElement().asString().contains("Did you mean 'asOf'?");
        assertThat(resultOf(DAMAGED)).singleElement().asString().contains("damaged cannot be read", "blocks.tva");
    }

    @Test
    void theJarHasNoClassThatCouldClash() throws IOException {
        try (ZipFile jar = new ZipFile(Cluster.dataSource().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("io/tva/spark/"))
                    .noneMatch(name -> name.contains("/engine/full/") || name.contains("/engine/memory/"));
        }
    }

    private static List<String> resultOf(String table) throws IOException {
        return Files.readAllLines(root.resolve("table-" + arguments.indexOf(table)));
    }

    /** Of lines with a vertex and its component. */
    private static Set<Set<String>> groups(Stream<String> lines) {
        return Set.copyOf(lines.map(line -> line.split(" ", 2))
                .collect(
                        Collectors.groupingBy(pair -> pair[1], Collectors.mapping(pair -> pair[0], Collectors.toSet())))
                .values());
    }

    private static List<String> blocks(String language) throws IOException {
        Pattern block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL);
        List<String> blocks = new ArrayList<>();
        for (Path page : PAGES) {
            block.matcher(Files.readString(page)).results().forEach(found -> blocks.add(found.group(1)));
        }
        return blocks;
    }
}
