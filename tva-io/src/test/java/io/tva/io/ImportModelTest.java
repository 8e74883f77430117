package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random tables, whose rows overlap, abut and share times, against the rules of docs/import.md applied naively. */
class ImportModelTest {
    private static final int VERTICES = 3;
    private static final int TIMES = 16;
    private static final int OPEN = Integer.MAX_VALUE;

    /** A vertex row's id is {@code from}. */
    private record Row(long number, int from, int to, int time, int end) {
        static Row random(long number, int from, Random random) {
            int time = random.nextInt(TIMES);
            int end = random.nextInt(3) == 0 ? OPEN : time + 1 + random.nextInt(6);
            return new Row(number, from, random.nextInt(VERTICES), time, end);
        }

        String csv() {
            return "\n" + from + "," + to + "," + time + "," + (end == OPEN ? "" : end) + "," + number;
        }
    }

    private final List<Row> vertexRows = new ArrayList<>();
    private final List<Row> edgeRows = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyMomentHoldsWhatTheRowsSay(int seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        for (int i = 0; i < 15; i++) {
            vertexRows.add(Row.random(i, i % VERTICES, random));
            edgeRows.add(Row.random(i, random.nextInt(VERTICES), random));
        }
        try (TvaGraph graph = TvaGraph.open()) {
            TvaImport.into(graph)
                    .vertices(Files.writeString(folder.resolve("v.csv"), "id,other,time,end,row" + csv(vertexRows)))
                    .edges(Files.writeString(folder.resolve("e.csv"), "src,dst,time,end,row" + csv(edgeRows)))
                    .skipBadRows(row -> {})
                    .run();
            Snapshot snapshot = graph.store().snapshot();
            IntStream.range(0, 2 * TIMES).forEach(time -> {
                assertThat(rowsAlive(snapshot, snapshot.vertices(), time))
                        .containsExactlyInAnyOrderElementsOf(numbers(vertexRows.stream()
                                .filter(row -> row.equals(versionAt(row.from, time)))
                                .toList()));
                assertThat(rowsAlive(snapshot, snapshot.edges(), time))
                        .containsExactlyInAnyOrderElementsOf(numbers(edgeRows.stream()
                                .filter(row -> isAlive(row, time))
                                .toList()));
            });
        }
    }

    private Row versionAt(int vertex, int time) {
        Row latest = null;
        for (Row row : vertexRows) {
            if (row.from == vertex && row.time <= time && (latest == null || row.time >= latest.time)) {
                latest = row;
            }
        }
        return latest != null && time < latest.end ? latest : null;
    }

    private boolean isAlive(Row edge, int time) {
        // An edge with no end lasts while its vertices do; one that claims to outlast them is a bad row.
        int needsVerticesUntil = edge.end == OPEN ? time + 1 : edge.end;
        return edge.time <= time
                && time < edge.end
                && IntStream.range(edge.time, needsVerticesUntil)
                        .allMatch(t -> versionAt(edge.from, t) != null && versionAt(edge.to, t) != null);
    }

    private static List<Object> rowsAlive(Snapshot snapshot, Elements elements, int millis) {
        long version = snapshot.versionAt(millis * 1000L);
        List<Object> rows = new ArrayList<>();
        for (ElementCursor alive = elements.scan(Names.ANY, version, version + 1); alive.next(); ) {
            rows.add(elements.property(alive.handle(), snapshot.names().find("row"), version));
        }
        return rows;
    }

    private static List<Long> numbers(List<Row> rows) {
        return rows.stream().map(Row::number).toList();
    }

    private static String csv(List<Row> rows) {
        return rows.stream().map(Row::csv).collect(Collectors.joining());
    }
}
