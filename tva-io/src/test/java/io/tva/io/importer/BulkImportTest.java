package io.tva.io.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.io.history.Tally;
import io.tva.io.report.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast paths against the ordinary one, which makes a commit for each time. */
class BulkImportTest {
    private static final BulkImport.Sizes TINY = new BulkImport.Sizes(1500, 1);
    private static final BulkImport.Sizes NEVER = new BulkImport.Sizes(1 << 22, Long.MAX_VALUE);

    @TempDir
    Path folder;

    private enum Route {
        TEXT,
        EVENTS,
        COMMITS,
        REFUSED
    }

    /** @param said all that the user is told, and {@code stored} all that the store then has */
    private record Outcome(Route route, List<String> said, List<String> stored) {}

    @Test
    void randomFilesGiveTheSameHistoryAndTheSameMessagesByEveryRoute() throws IOException {
        Map<Route, Integer> taken = new EnumMap<>(Route.class);
        for (int seed = 0; seed < Integer.getInteger("tva.seeds", 64); seed++) {
            RandomTables tables = new RandomTables(seed, folder);
            Outcome expected = load(tables.options(), NEVER, tables.lateOptions());
            Outcome actual = load(tables.options(), TINY, tables.lateOptions());
            assertThat(actual.said).as("seed " + seed).isEqualTo(expected.said);
            assertIterableEquals(expected.stored, actual.stored, "seed " + seed);
            taken.merge(actual.route, 1, Integer::sum);
        }
        assertThat(taken).containsOnlyKeys(Route.values());
        assertThat(taken.get(Route.TEXT)).isGreaterThan(8);
    }

    /** Each oddity is in one row far down the file, which is no witness for any other reason. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
                    5,6,1600000005000,7              | TEXT
                    5,6,1600000005000,               | TEXT
                    5,6,1600000005000,-0.5           | TEXT
                    5,6,1600000005000,1e3            | EVENTS
                    5,6,1600000005000,1.5e-3         | TEXT
                    5,6,1600000005000,007            | EVENTS
                    5,6,1600000005000,n/a            | EVENTS
                    5,6,1600000005000,"1,5"          | TEXT
                    5,6,1600000005000,-0             | TEXT
                    5,6,1600000005000,9223372036854775808 | EVENTS
                    "5", 6 ,1600000005000,7          | TEXT
                    5,x,1600000005000,7              | EVENTS
                    5,6,2020-09-13T12:26:45Z,7       | TEXT
                    5,6,1600000005000.25,7           | TEXT
                    5,6,1600000005,7                 | REFUSED
                    5,6,9600000005000,7              | REFUSED
                    5,,1600000005000,7               | REFUSED
                    5,6,1600000005000                | REFUSED
                    5,6,1600000005000,7,8            | REFUSED
                    5,6,1600000005000,"7             | REFUSED
                    src,dst,time,w                   | EVENTS
                    '# a,b,c,d'                      | EVENTS
                    ''                               | EVENTS
                    """)
    void oneUnusualRowIsReadAsTheOrdinaryPathReadsIt(String row, Route route) throws IOException {
        ImportOptions options = events(700, row);
        Outcome expected = load(options, NEVER, null);
        assertThat(load(options, TINY, null)).isEqualTo(new Outcome(route, expected.said, expected.stored));
    }

    @Test
    void aWriterThatOvertakesTheImportMakesItTakeTheOrdinaryPath() throws IOException {
        try (Store store = Store.open(StoreOptions.inMemory());
                ImportJob job = job(events(100, "5,6,1600000005000,7"), TINY, new ArrayList<>())) {
            job.run(store, commit -> {
                if (store.snapshot().version() == 0) {
                    Transaction other = store.begin();
                    other.setCommitTime(1);
                    other.addVertex(5L, "first");
                    other.commit();
                }
                commit.run();
            });
            Snapshot snapshot = store.snapshot();
            assertThat(snapshot.edges().createdUpTo(snapshot.version())).isEqualTo(111);
            assertThat(snapshot.names()
                            .name(snapshot.vertices().label(snapshot.vertices().find(5L, snapshot.version()))))
                    .isEqualTo("first");
            assertThat(job.tally().rows()).isEqualTo(111);
        }
    }

    @ParameterizedTest
    @EnumSource(StorageMode.class)
    void aDryRunLeavesNothingAndARealOneIsDurableIndexedAndCanBeAddedTo(StorageMode mode) throws IOException {
        ImportOptions options = events(100, "5,6,1600000005000,777");
        StoreOptions place = StoreOptions.at(folder.resolve("store")).withMode(mode);
        IndexDefinition index = new IndexDefinition(ElementKind.EDGE, "w");
        List<String> stored;
        try (Store store = Store.open(place);
                ImportJob dry = job(options, TINY, new ArrayList<>());
                ImportJob real = job(options, TINY, new ArrayList<>())) {
            store.indexes().create(index);
            dry.run(store, commit -> {});
            assertThat(store.snapshot().version()).isZero();
            real.run(store, Runnable::run);
            assertThat(dry.tally().describe()).isEqualTo(real.tally().describe());
            assertThat(store.indexes().definitions()).containsExactly(index);
            assertThat(store.snapshot().recorded(1)).isGreaterThan(1_700_000_000_000_000L);
            Transaction more = store.begin();
            int vertex = more.addVertex(null, "new");
            assertThat(more.present().edges().id(more.addEdge(null, "new", vertex, vertex)))
                    .isNotIn(LongStream.rangeClosed(1, 111).boxed().toList());
            more.commit();
            stored = describe(store.snapshot());
        }
        try (Store store = Store.open(place)) {
            assertThat(describe(store.snapshot())).isEqualTo(stored);
        }
    }

    private ImportOptions events(int before, String row) throws IOException {
        StringBuilder text = new StringBuilder("src,dst,time,w\n");
        for (int i = 0; i < before + 10; i++) {
            text.append(i == before ? row + "\n" : "");
            text.append(i % 13 + "," + i % 7 + "," + (1_600_000_000_000L + i * 7919 % 500 * 20L) + "," + i % 10 + "\n");
        }
        ImportOptions options = new ImportOptions();
        options.edges.add(new ImportOptions.File(
                Files.writeString(folder.resolve("e.csv"), text).toString(), null));
        return options;
    }

    /** The late rows show whether both stores remember the same writes. */
    private static Outcome load(ImportOptions options, BulkImport.Sizes sizes, ImportOptions late) throws IOException {
        List<String> said = new ArrayList<>();
        try (Store store = Store.open(StoreOptions.inMemory());
                ImportJob job = job(options, sizes, said)) {
            Names before = store.snapshot().names();
            try {
                job.run(store, Runnable::run);
            } catch (Refusal refusal) {
                said.add(refusal.getMessage());
                said.removeIf(line -> line.startsWith("Examining"));
                return new Outcome(Route.REFUSED, said, describe(store.snapshot()));
            }
            boolean examined = said.removeIf(line -> line.startsWith("Examining"));
            Route route = store.snapshot().names() == before ? Route.COMMITS : examined ? Route.EVENTS : Route.TEXT;
            Tally tally = job.tally();
            said.add(tally.describe() + " "
                    + List.of(tally.rows(), tally.firstTime(), tally.lastTime(), job.skippedRows()));
            said.addAll(job.warningsAboutResult());
            said.addAll(job.describeTables());
            assertThat(StoreCheck.problemsIn(store.snapshot())).isEmpty();
            List<String> stored = describe(store.snapshot());
            if (late != null) {
                try (ImportJob second = job(late, NEVER, new ArrayList<>())) {
                    second.run(store, Runnable::run);
                    stored.addAll(versions(store.snapshot().byTime()));
                } catch (TvaException refusal) {
                    said.add(refusal.getMessage());
                }
            }
            return new Outcome(route, said, stored);
        }
    }

    private static ImportJob job(ImportOptions options, BulkImport.Sizes sizes, List<String> said) {
        ImportJob.Listener listener = new ImportJob.Listener() {
            @Override
            public void progress(String task, long done, long total) {
                if (task.startsWith("Examining") && done == 0) {
                    said.add(task);
                }
            }

            @Override
            public void warning(String message) {
                said.add(message);
            }

            @Override
            public void skippedRow(String message) {
                said.add(message);
            }

            @Override
            public void graphRead(String description) {
                said.add(description);
            }
        };
        return new ImportJob(options, InputStream.nullInputStream(), listener, sizes);
    }

    private static List<String> describe(Snapshot snapshot) {
        List<String> lines = versions(snapshot);
        LongStream.rangeClosed(1, snapshot.version()).forEach(version -> lines.add("at " + snapshot.timeOf(version)));
        AdjacencyCursor edges = snapshot.adjacency();
        for (int vertex = 0; vertex < snapshot.vertices().createdUpTo(snapshot.version()); vertex++) {
            for (Direction direction : Direction.values()) {
                StringBuilder line = new StringBuilder(vertex + " " + direction);
                for (edges.open(vertex, direction, Names.ANY, 0, Versions.OPEN); edges.next(); ) {
                    line.append(' ').append(edges.edge());
                }
                lines.add(line.toString());
            }
        }
        for (ChangeCursor change = snapshot.edges().changes(0, snapshot.version()); change.next(); ) {
            lines.add(change.handle() + " changed in " + change.version());
        }
        return lines;
    }

    private static List<String> versions(Snapshot snapshot) {
        List<String> lines = new ArrayList<>();
        for (ElementKind kind : ElementKind.values()) {
            Elements elements = snapshot.elements(kind);
            for (ElementCursor at = elements.scan(Names.ANY, 0, Versions.OPEN); at.next(); ) {
                int handle = at.handle();
                StringBuilder line = new StringBuilder(kind + " " + typed(elements.id(handle)) + " ")
                        .append(snapshot.names().name(elements.label(handle)))
                        .append(List.of(handle, at.start(), at.end()));
                if (kind == ElementKind.EDGE) {
                    line.append(
                            List.of(snapshot.endpoint(handle, Direction.OUT), snapshot.endpoint(handle, Direction.IN)));
                }
                elements.properties(
                        handle,
                        at.start(),
                        (key, value) -> line.append(snapshot.names().name(key) + "=" + typed(value)));
                lines.add(line.toString());
            }
        }
        return lines;
    }

    private static String typed(Object value) {
        return value.getClass().getSimpleName() + ":" + value + " ";
    }
}
