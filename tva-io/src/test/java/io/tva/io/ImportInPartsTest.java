package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * However a table is split and its parts are ordered or repeated, every moment holds what it does after one import of the
 * whole. {@link ImportModelTest} checks the whole against the rules. More rounds: {@code -Dtva.rounds=N}.
 */
class ImportInPartsTest {
    private static final int ROUNDS = Integer.getInteger("tva.rounds", 15);
    private static final int TIMES = 14;
    private static final int IDS = 3;

    /** Values are few, so that many rows change nothing. Rows of one id differ in time, since ties go by arrival. */
    enum Shape {
        VERTICES("id,time,a,b"),
        VERTICES_WITH_ENDS("id,time,end,a,b"),
        BARE_VERTICES_WITH_ENDS("id,time,end"),
        EDGES("src,dst,time,a"),
        EDGES_WITH_ENDS("src,dst,time,end,a"),
        EDGES_WITH_IDS("id,src,dst,time,a,b"),
        EDGES_WITH_IDS_AND_ENDS("id,src,dst,time,end,a,b"),
        BARE_EDGES_WITH_IDS_AND_ENDS("id,src,dst,time,end");

        final String header;

        Shape(String header) {
            this.header = header;
        }

        List<String> rows(Random random, int count) {
            List<String> rows = new ArrayList<>();
            Set<String> taken = new HashSet<>();
            while (rows.size() < count) {
                int id = random.nextInt(IDS);
                int time = random.nextInt(TIMES);
                String end = random.nextInt(3) == 0 ? "" : "" + (time + random.nextInt(6));
                List<String> cells = new ArrayList<>();
                for (String column : header.split(",", -1)) {
                    cells.add(
                            switch (column) {
                                case "id" -> "e" + id;
                                case "src" -> "e" + id;
                                case "dst" -> "e" + (header.startsWith("id") ? (id + 1) % IDS : random.nextInt(IDS));
                                case "time" -> "" + time;
                                case "end" -> end;
                                default -> List.of("", "x", "x", "y").get(random.nextInt(4));
                            });
                }
                String row = String.join(",", cells);
                if (taken.add(header.startsWith("id") ? id + "@" + time : row)) {
                    rows.add(row);
                }
            }
            return rows;
        }
    }

    private record Part(Shape shape, List<String> rows) {
        @Override
        public String toString() {
            return String.join(" ", rows) + " |";
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void oneTable(Shape shape) throws IOException {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            Part whole = new Part(shape, shape.rows(random, 2 + random.nextInt(11)));
            check(List.of(whole), split(whole, random), random);
        }
    }

    @Test
    void verticesThatNeverEndAndTheirEdgesInAnyOrder() throws IOException {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            List<String> rows = new ArrayList<>(Shape.VERTICES.rows(random, 6));
            rows.addAll(List.of("e0,-1,x,", "e1,-2,,", "e2,-3,y,y"));
            Part vertices = new Part(Shape.VERTICES, rows);
            Shape shape = seed % 2 == 0 ? Shape.EDGES_WITH_ENDS : Shape.EDGES_WITH_IDS_AND_ENDS;
            Part edges = new Part(shape, shape.rows(random, 8));
            List<Part> parts = split(vertices, random);
            parts.addAll(split(edges, random));
            Collections.shuffle(parts, random);
            check(List.of(vertices, edges), parts, random);
        }
    }

    @Test
    void verticesThatEndAndThenTheEdgesThatFitThem() throws IOException {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            List<String> rows = new ArrayList<>(Shape.VERTICES_WITH_ENDS.rows(random, 7));
            rows.addAll(List.of("e0,-1,,x,", "e1,-2,9,,", "e2,-3,,y,y"));
            Part vertices = new Part(Shape.VERTICES_WITH_ENDS, rows);
            List<String> fitting = new ArrayList<>(Shape.EDGES_WITH_ENDS.rows(random, 12));
            // An edge that ends with its vertex cannot be told from one that was given that end, so their values
            // differ.
            fitting.replaceAll(row -> row + random.nextInt());
            List<String> bad = new ArrayList<>();
            try (TvaGraph graph = TvaGraph.open()) {
                add(TvaImport.into(graph), List.of(vertices, new Part(Shape.EDGES_WITH_ENDS, fitting)))
                        .skipBadRows(bad::add)
                        .run();
            }
            Collections.reverse(bad);
            bad.forEach(line -> fitting.remove(Integer.parseInt(line.replaceFirst(".*, line (\\d+):.*", "$1")) - 2));
            Part edges = new Part(Shape.EDGES_WITH_ENDS, fitting);
            List<Part> parts = split(vertices, random);
            parts.addAll(split(edges, random));
            check(List.of(vertices, edges), parts, random);
        }
    }

    private static List<Part> split(Part whole, Random random) {
        List<Part> parts = new ArrayList<>();
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            parts.add(new Part(whole.shape, new ArrayList<>()));
        }
        whole.rows.forEach(row -> parts.get(random.nextInt(parts.size())).rows.add(row));
        return parts;
    }

    private void check(List<Part> whole, List<Part> parts, Random random) throws IOException {
        try (TvaGraph expected = TvaGraph.open();
                TvaGraph graph = TvaGraph.open()) {
            add(TvaImport.into(expected), whole).run();
            try {
                for (Part part : parts) {
                    add(TvaImport.into(graph), List.of(part)).run();
                }
            } catch (RuntimeException e) {
                throw new AssertionError(parts + ": " + e, e);
            }
            assertSameMoments(graph, expected, parts.toString());

            Part repeated = parts.get(random.nextInt(parts.size()));
            ImportSummary again =
                    add(TvaImport.into(graph), List.of(repeated)).known("skip").run();
            assertSameMoments(graph, expected, parts + ", then " + repeated);
            assertThat(again.knownRows()).as("%s, then %s", parts, repeated).isEqualTo(repeated.rows.size());
            assertThat(again.versions()).isZero();
        }
    }

    private static void assertSameMoments(TvaGraph graph, TvaGraph expected, String parts) {
        List<String> found = moments(graph);
        List<String> wanted = moments(expected);
        for (int i = 0; i < wanted.size(); i++) {
            assertThat(found.get(i)).as(parts).isEqualTo(wanted.get(i));
        }
    }

    private TvaImport add(TvaImport builder, List<Part> parts) throws IOException {
        for (Part part : parts) {
            Path file = folder.resolve(part.shape + ".csv");
            Files.writeString(file, part.shape.header + "\n" + String.join("\n", part.rows));
            builder = part.shape.header.contains("src") ? builder.edges(file) : builder.vertices(file);
        }
        return builder;
    }

    /** For each time, what is alive then and what is created then. */
    private static List<String> moments(TvaGraph graph) {
        Snapshot history = graph.store().snapshot().byTime();
        List<String> lines = new ArrayList<>();
        for (int time = -3; time < 2 * TIMES; time++) {
            long at = history.versionAt(time * 1000L);
            for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
                Elements elements = history.elements(kind);
                BiFunction<Integer, Long, String> show = (handle, version) -> {
                    Map<String, Object> values = new TreeMap<>();
                    elements.properties(
                            handle,
                            version,
                            (key, value) -> values.put(history.names().name(key), value));
                    String ends = kind == ElementKind.VERTEX
                            ? ""
                            : history.vertices().id(history.endpoint(handle, Direction.OUT)) + ">"
                                    + history.vertices().id(history.endpoint(handle, Direction.IN));
                    return (elements.id(handle) instanceof String id ? id : "") + " " + ends + values;
                };
                List<String> found = new ArrayList<>();
                for (ElementCursor alive = elements.scan(Names.ANY, at, at + 1); alive.next(); ) {
                    found.add(show.apply(alive.handle(), at));
                }
                for (ChangeCursor created = elements.creations(history.versionAt(time * 1000L - 1), at);
                        created.next(); ) {
                    found.add("new " + show.apply(created.handle(), created.version()));
                }
                Collections.sort(found);
                lines.add(time + " " + kind + " " + found);
            }
        }
        return lines;
    }
}
