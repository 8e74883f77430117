package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    @ValueSource(strings = {"Reading", "Loading"})
    void aListenerThatThrowsStopsIt(String when) throws IOException {
        RuntimeException stop = new IllegalStateException("stop");
        try (TvaGraph graph = open("memory")) {
            Throwable thrown = catchThrowable(
                    TvaImport.into(graph).vertices(file(THREE_VERSIONS)).onProgress((task, done, total) -> {
                        if (task.startsWith(when) && done == total) {
                            throw stop;
                        }
                    })::run);

            assertThat(thrown).isSameAs(stop);
            assertWritableWith(graph, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Reading", "Loading"})
    void anInterruptStopsIt(String when) throws IOException {
        Thread caller = Thread.currentThread();
        try (TvaGraph graph = open("memory")) {
            Throwable thrown = catchThrowable(
                    TvaImport.into(graph).vertices(file(THREE_VERSIONS)).onProgress((task, done, total) -> {
                        if (task.startsWith(when) && done == total) {
                            interruptAndAwaitNotice(caller);
                        }
                    })::run);

            assertThat(Thread.interrupted()).isTrue();
            assertThat(thrown).isInstanceOf(RefusedException.class).hasMessageContaining("interrupted");
            assertWritableWith(graph, 0);
        }
    }

    /** The thread has noticed once it has cleared its interrupt and is waiting again. */
    private static void interruptAndAwaitNotice(Thread thread) {
        thread.interrupt();
        while (thread.isInterrupted() || thread.getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static void assertWritableWith(TvaGraph graph, long vertices) {
        graph.addVertex();
        graph.tx().commit();
        assertThat(graph.traversal().V().count().next()).isEqualTo(vertices + 1);
    }
}
