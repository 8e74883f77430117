package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.tx.Batch;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.importer.ImportJob;
import io.tva.io.importer.ImportOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guarantees that {@link TvaImport#run} gives for a graph that stays open. */
@Timeout(120)
class AllOrNothingTest {
    private static final String HEADER = "{\"format\":\"tva-history\",\"formatVersion\":1}\n";
    private static final String THREE_VERSIONS = "id,time\nal,1\nbo,2\ncy,3";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text);
    }

    private static String added(int version, String time, String id) {
        return "{\"version\":%d,\"time\":\"%s\",\"change\":\"added\",\"type\":\"vertex\",\"id\":\"%s\",\"label\":\"v\"}\n"
                .formatted(version, time, id);
    }

    private String history(TvaGraph graph) throws IOException {
        Path file = folder.resolve("history.jsonl");
        TvaExport.of(graph).to(file);
        return Files.readString(file);
    }

    private TvaGraph open(String mode) {
        return mode.equals("no directory")
                ? TvaGraph.open()
                : TvaGraph.open(new MapConfiguration(
                        Map.of(TvaGraph.DIRECTORY, folder.resolve("store").toString(), TvaGraph.STORAGE, mode)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"no directory", "memory", "pointer", "full"})
    void anErrorThatShowsOnlyAfterSomeVersionsLeavesTheGraphUnchangedAndWritable(String mode) throws IOException {
        Path temp = Files.createDirectory(folder.resolve("temp"));
        String after;
        try (TvaGraph graph = open(mode)) {
            TvaImport.into(graph)
                    .edges(file("id,src,dst,time\ne,al,bo,2020-01-01"))
                    .run();
            String before = history(graph);
            String twoGood = HEADER + added(1, "2021-01-01", "x") + added(2, "2021-01-02", "y");
            Map<String, TvaImport> refusals = Map.of(
                    "cannot change to 'b'",
                    TvaImport.into(graph).vertices(file("id,label,time\nx,a,2021-01-01\nx,b,2021-01-02")),
                    "cannot change to 'c'",
                    TvaImport.into(graph).vertices(file("id,label,time\nx,a,2021-01-01\nal,c,2021-01-02")),
                    "cannot move",
                    TvaImport.into(graph).edges(file("id,src,dst,time\nf,al,x,2021-01-01\ne,al,x,2021-01-02")),
                    "exists already",
                    TvaImport.into(graph).graph(file(twoGood + added(3, "2021-01-03", "al"))),
                    "cut short",
                    TvaImport.into(graph).graph(file(twoGood + "{\"version\":")),
                    "before the last commit",
                    TvaImport.into(graph).graph(file(HEADER + added(1, "2019-01-01", "x"))),
                    "no such file",
                    TvaImport.into(graph).graph(file(twoGood)).edges(folder.resolve("missing.csv")));

            for (Map.Entry<String, TvaImport> refusal : refusals.entrySet()) {
                assertThatThrownBy(refusal.getValue().tempDir(temp)::run)
                        .isInstanceOf(RefusedException.class)
                        .hasMessageContaining(refusal.getKey());
                assertThat(history(graph)).isEqualTo(before);
            }
            assertThat(TvaImport.into(graph)
                            .graph(file(twoGood))
                            .tempDir(temp)
                            .run()
                            .warnings())
                    .singleElement()
                    .asString()
                    .endsWith("its version 1 is 2 here");
            graph.traversal().addV().iterate();
            graph.tx().commit();
            assertThat(graph.traversal().V().count().next()).isEqualTo(5);
            assertThat(temp).isEmptyDirectory();
            after = history(graph);
        }
        if (!mode.equals("no directory")) {
            try (TvaGraph reopened = open(mode)) {
                assertThat(history(reopened)).isEqualTo(after);
            }
        }
    }

    @Test
    void anEmptiedOrPurgedGraphStillRefusesTimesThatItCannotTake() throws IOException {
        try (TvaGraph graph = TvaGraph.open()) {
            TvaImport.into(graph)
                    .vertices(file("id,time,end\nal,2020-01-01,2020-06-01"))
                    .run();
            graph.purge("2022-01-01");

            assertThatThrownBy(TvaImport.into(graph).vertices(file("id,time\nbo,2021-01-01"))::run)
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("2022-01-01");
            assertThat(TvaImport.into(graph).vertices(file("id\nbo")).run().vertices())
                    .isOne();
        }
    }

    /** The command writes without a trial, and so is the reference for what a trial must accept and refuse. */
    @Test
    void theTrialAgreesWithWritingDirectly() throws IOException {
        int refused = 0;
        int seeds = 80;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed);
            Path[] old = {vertexRows(random, 0), edgeRows(random, 0)};
            Path[] fresh = {vertexRows(random, 100), edgeRows(random, 100)};
            try (TvaGraph tried = TvaGraph.open();
                    TvaGraph direct = TvaGraph.open()) {
                writeDirectly(tried, old, true);
                writeDirectly(direct, old, true);
                String before = history(tried);
                TvaImport viaTrial =
                        TvaImport.into(tried).vertices(fresh[0]).edges(fresh[1]).clipEdges();
                List<String> summaries = new ArrayList<>();

                Throwable expected = catchThrowable(() -> summaries.add(writeDirectly(direct, fresh, false)));
                if (expected == null) {
                    assertThat(viaTrial.dryRun()).hasToString(summaries.get(0));
                    assertThat(viaTrial.run()).hasToString(summaries.get(0));
                    assertThat(history(tried)).isEqualTo(history(direct));
                } else {
                    refused++;
                    assertThatThrownBy(viaTrial::run).hasMessage(expected.getMessage());
                    assertThat(history(tried)).isEqualTo(before);
                }
                tried.traversal().addV().iterate();
                tried.tx().commit();
            }
        }
        assertThat(refused).isBetween(10, seeds - 10);
    }

    private Path vertexRows(Random random, int firstTime) throws IOException {
        StringBuilder rows = new StringBuilder("id,label,time,end,value");
        for (int row = 0; row < 4; row++) {
            int time = firstTime + random.nextInt(10);
            rows.append("\n%d,%s,%d,%s,%s"
                    .formatted(
                            random.nextInt(6),
                            random.nextInt(10) == 0 ? "rare" : "vertex",
                            time,
                            random.nextInt(6) == 0 ? time + 30 : "",
                            random.nextBoolean() ? "" : random.nextInt(2)));
        }
        return file(rows.toString());
    }

    private Path edgeRows(Random random, int firstTime) throws IOException {
        StringBuilder rows = new StringBuilder("id,src,dst,time,value");
        for (int row = 0; row < 3; row++) {
            int id = random.nextInt(5);
            int target = random.nextInt(8) == 0 ? 7 : id + 1;
            rows.append("\n%d,%d,%d,%d,%d".formatted(id, id, target, firstTime + 10 + random.nextInt(5), row % 2));
        }
        return file(rows.toString());
    }

    private static String writeDirectly(TvaGraph graph, Path[] tables, boolean skipBadRows) throws IOException {
        ImportOptions options = new ImportOptions();
        options.vertices.add(new ImportOptions.File(tables[0].toString(), null));
        options.edges.add(new ImportOptions.File(tables[1].toString(), null));
        options.clipEdges = true;
        options.skipBadRows = skipBadRows;
        ImportJob.Listener listener = new ImportRun(graph.store(), options, (task, done, total) -> {}, row -> {});
        try (ImportJob job = new ImportJob(options, InputStream.nullInputStream(), listener);
                Batch batch = graph.store().beginBatch()) {
            job.readInto(batch);
            batch.commit();
            return job.tally().describe();
        }
    }

    @Test
    void readersSeeNothingOfItAndWritersWaitUntilItEnds() throws Exception {
        try (TvaGraph graph = open("memory")) {
            TvaTraversalSource g = graph.traversal();
            FutureTask<Void> unrelated = commitOf(graph, "other");
            FutureTask<Void> clashing = commitOf(graph, "cy");
            List<Long> seen = new ArrayList<>();

            TvaImport.into(graph)
                    .vertices(file(THREE_VERSIONS))
                    .onProgress((task, done, total) -> {
                        if (task.equals("Loading") && done == total) {
                            seen.add(CompletableFuture.supplyAsync(
                                            () -> g.V().count().next())
                                    .join());
                            startAndAwaitBlocking(unrelated);
                            startAndAwaitBlocking(clashing);
                        }
                    })
                    .run();

            unrelated.get();
            assertThatThrownBy(clashing::get)
                    .isInstanceOf(ExecutionException.class)
                    .hasCauseInstanceOf(TransactionConflictException.class);
            assertThat(seen).containsExactly(0L);
            assertThat(g.asOfVersion(3).V().id().toList()).containsExactly("al", "bo", "cy");
            assertThat(g.V().id().toList()).containsExactly("al", "bo", "cy", "other");
        }
    }

    private static FutureTask<Void> commitOf(TvaGraph graph, String id) {
        return new FutureTask<>(() -> {
            graph.addVertex(T.id, id);
            graph.tx().commit();
            return null;
        });
    }

    private static void startAndAwaitBlocking(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        while (thread.isAlive() && LockSupport.getBlocker(thread) == null) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Reading", "Checking", "Loading"})
    void aListenerThatThrowsStopsItUnlessItIsAlreadyLoading(String when) throws IOException {
        RuntimeException stop = new IllegalStateException("stop");
        try (TvaGraph graph = open("memory")) {
            Throwable thrown = catchThrowable(
                    TvaImport.into(graph).vertices(file(THREE_VERSIONS)).onProgress((task, done, total) -> {
                        if (task.startsWith(when) && done == total) {
                            throw stop;
                        }
                    })::run);

            assertThat(thrown).isSameAs(when.equals("Loading") ? null : stop);
            assertWritableWith(graph, when.equals("Loading") ? 3 : 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Reading", "Checking", "Loading"})
    void anInterruptStopsItUnlessItIsAlreadyLoading(String when) throws IOException {
        Thread caller = Thread.currentThread();
        try (TvaGraph graph = open("memory")) {
            Throwable thrown = catchThrowable(
                    TvaImport.into(graph).vertices(file(THREE_VERSIONS)).onProgress((task, done, total) -> {
                        if (task.startsWith(when) && done == total) {
                            interruptAndAwaitNotice(caller);
                        }
                    })::run);

            assertThat(Thread.interrupted()).isTrue();
            if (when.equals("Loading")) {
                assertThat(thrown).isNull();
            } else {
                assertThat(thrown).isInstanceOf(RefusedException.class).hasMessageContaining("interrupted");
            }
            assertWritableWith(graph, when.equals("Loading") ? 3 : 0);
        }
    }

    /** The thread has noticed once it has cleared its interrupt and is waiting again. */
    private static void interruptAndAwaitNotice(Thread thread) {
        thread.interrupt();
        while (thread.isInterrupted() || thread.getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void aHistoryFileThatChangesAfterTheTrialIsStoredAsItWasTried() throws IOException {
        Path file = file(HEADER + added(1, "2021-01-01", "x") + added(2, "2021-01-02", "y"));
        try (TvaGraph graph = TvaGraph.open()) {
            TvaImport.into(graph)
                    .graph(file)
                    .onProgress((task, done, total) -> {
                        try {
                            Files.writeString(file, "{");
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    })
                    .run();

            assertWritableWith(graph, 2);
        }
    }

    private static void assertWritableWith(TvaGraph graph, long vertices) {
        graph.addVertex();
        graph.tx().commit();
        assertThat(graph.traversal().V().count().next()).isEqualTo(vertices + 1);
    }
}
