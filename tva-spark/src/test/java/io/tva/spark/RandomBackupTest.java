package io.tva.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.catalog.Tag;
import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.persist.SmallBlocks;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.time.Corrected;
import io.tva.spark.backup.Bounds;
import io.tva.spark.backup.Grain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the tables of random backups with Gremlin's answers. {@code -Dtva.seeds=N} tries more of them. */
class RandomBackupTest {
    private static final List<String> MODES = List.of("memory", "pointer", "full");

    @TempDir
    Path root;

    private RandomGraph history;
    private Random random;
    private Path backup;
    private Grain grain;

    static Stream<Arguments> seedsInEachMode() {
        return LongStream.range(0, Long.getLong("tva.seeds", 6))
                .mapToObj(seed -> Arguments.of(seed, MODES.get((int) (seed % 3))));
    }

    @ParameterizedTest
    @MethodSource("seedsInEachMode")
    void eachStageOfAStoresLifeReadsAsGremlinAnswers(long seed, String mode) throws IOException {
        try (RandomGraph opened = new RandomGraph(root.resolve("store"), mode, seed, 8 + (int) (seed % 4) * 4)) {
            history = opened;
            random = history.random;
            compare("empty");
            // One history in five has its first correction only after a purge.
            history.latePercent = seed % 5 == 4 ? 0 : 35;
            history.commit(50);
            history.graph.traversal().tag("early").iterate();
            compare("no checkpoint");
            history.graph.checkpoint();
            compare("no log");
            history.commit(50);
            compare("a checkpoint and a log");
            history.purge();
            history.commit(15);
            compare("purged");
            history.latePercent = 35;
            history.commit(15);
            history.erase();
            history.commit(25);
            history.graph.traversal().tag("late").iterate();
            history.commit(5);
            compare("erased");
            assertThat(Corrected.anywhere(history.graph.store().snapshot())).isTrue();
        }
    }

    private void compare(String stage) throws IOException {
        backup = root.resolve(stage);
        history.graph.backup(backup);
        Snapshot stored = history.graph.store().snapshot();
        SmallBlocks.rewrite(
                backup,
                stored,
                new BlockLimits(2 + random.nextInt(12), 1 + random.nextInt(6), 40 + random.nextInt(400)));
        grain = new Grain(1 + random.nextInt(8), 500 + random.nextInt(8000), 1, 5 + random.nextInt(60));
        TvaTraversalSource g = history.graph.traversal();

        compareMoment(g);
        compareVersions(g, stored);
        for (int round = 0; round < 2; round++) {
            long time = history.someTime() / 5 * 5 + 5;
            long version = stored.horizon().version()
                    + random.nextLong(stored.version() - stored.horizon().version() + 1);
            compareMoment(g.asOf(time), "asOf", round == 0 ? time : Instant.ofEpochMilli(time));
            compareMoment(g.asOfVersion(version), "asOfVersion", version);
            compareMoment(g.knownAtVersion(version).asOf(time), "knownAtVersion", version, "asOf", time);
            if (version > 0) {
                String clock = Micros.format(stored.recorded(version));
                compareVersions(
                        g.knownAt(clock),
                        stored.upTo(stored.versionKnownAt(stored.recorded(version))),
                        "knownAt",
                        clock);
            }
        }
        for (Tag tag : history.graph.store().tags().list()) {
            compareMoment(g.asOfVersion(tag.name()), random.nextBoolean() ? "asOf" : "asOfVersion", tag.name());
        }
    }

    private void compareMoment(TvaTraversalSource g, Object... options) {
        for (String name : List.of("vertices", "edges")) {
            BackupTable table = Tables.load(backup, name, grain, options);
            List<Map<String, String>> rows = Tables.read(table);
            assertThat(Tables.sorted(rows))
                    .as("%s %s", table.name(), List.of(options))
                    .isEqualTo(Tables.sorted(Tables.ask(g, name)));
            comparePart(table, rows, new Bounds(someLabels(), Bounds.Range.ALL, Bounds.Range.ALL));
        }
    }

    private void compareVersions(TvaTraversalSource g, Snapshot stored, Object... options) {
        for (String name : List.of("vertex_versions", "edge_versions")) {
            BackupTable table = Tables.load(backup, name, grain, options);
            List<Map<String, String>> rows = Tables.read(table);
            assertThat(Tables.since(history.earliest(), rows))
                    .as("%s %s", table.name(), List.of(options))
                    .isEqualTo(Tables.since(history.earliest(), Tables.ask(g.between(null, null), name)));
            assertThat(rows.stream().map(row -> Tables.micros(row, "~start")))
                    .as("the starts of all versions, even those that last no time, from the horizon on")
                    .containsExactlyInAnyOrderElementsOf(starts(stored.byTime(), table.options.kind()));
            comparePart(table, rows, new Bounds(someLabels(), someRange(), Bounds.Range.ALL));
            comparePart(table, rows, new Bounds(null, Bounds.Range.ALL, someRange()));
        }
    }

    private static List<Long> starts(Snapshot byTime, ElementKind kind) {
        long first = byTime.horizon().version();
        List<Long> starts = new ArrayList<>();
        for (ElementCursor at = byTime.elements(kind).scan(Names.ANY, first, byTime.version() + 1); at.next(); ) {
            starts.add(byTime.timeOf(Math.max(first, at.start())));
        }
        return starts;
    }

    /** Some of the columns have the same values as all do, and bounds lose no row that lies within them. */
    private void comparePart(BackupTable table, List<Map<String, String>> all, Bounds bounds) {
        Set<String> filtered = bounds.labels() == null ? Set.of("~end") : Set.of("~label", "~start");
        List<Field> fields = table.fields.stream()
                .filter(field -> filtered.contains(field.name()) || random.nextBoolean())
                .toList();
        UnaryOperator<List<Map<String, String>>> part = rows -> rows.stream()
                .filter(row -> bounds.labels() == null || bounds.labels().contains(row.get("~label")))
                .filter(row -> isIn(bounds.start(), Tables.micros(row, "~start"))
                        && isIn(bounds.end(), Tables.micros(row, "~end")))
                .map(row -> fields.stream()
                        .map(Field::name)
                        .filter(row::containsKey)
                        .collect(Collectors.toMap(name -> name, row::get)))
                .toList();
        assertThat(Tables.sorted(part.apply(Tables.read(table, fields, bounds))))
                .as("%s %s", table.name(), bounds)
                .isEqualTo(Tables.sorted(part.apply(all)));
    }

    private static boolean isIn(Bounds.Range range, long time) {
        return time >= range.least() && time <= range.greatest();
    }

    private Set<String> someLabels() {
        return Set.of(RandomGraph.LABELS.get(random.nextInt(3)), random.nextBoolean() ? "none" : "other");
    }

    private Bounds.Range someRange() {
        long time = history.someTime() / 10 * 10_000;
        return switch (random.nextInt(4)) {
            case 0 -> new Bounds.Range(Long.MIN_VALUE, time);
            case 1 -> new Bounds.Range(time, Long.MAX_VALUE);
            case 2 -> new Bounds.Range(Versions.OPEN, Versions.OPEN);
            default -> new Bounds.Range(time, time + 100_000);
        };
    }
}
