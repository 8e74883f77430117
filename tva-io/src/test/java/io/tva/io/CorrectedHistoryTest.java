package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A history with corrections in it is exported, and imported into a new graph. */
class CorrectedHistoryTest {
    private static final int TIMES = 50;
    private static final List<String> KEYS = List.of("a", "b");

    @Property(seed = "1", tries = 16, shrinking = ShrinkingMode.OFF)
    void aCopyAnswersEveryQuestionAlikeAndTakesLaterCorrectionsAlike(
            @ForAll long seed, @ForAll boolean purges, @ForAll boolean erases) throws IOException {
        Path file = Files.createTempFile("tva-test", ".jsonl");
        try (TvaGraph original = TvaGraph.open();
                TvaGraph copy = TvaGraph.open()) {
            write(original.store(), seed, 0, 30);
            if (purges) {
                original.store().purge(micros(10 + Math.floorMod(seed, 20)));
            }
            write(original.store(), seed, 30, 36);
            if (erases) {
                original.store().erase(List.of(1L), List.of(3L));
            }

            TvaExport.of(original).history().to(file);
            TvaImport.into(copy).graph(file).run();

            Horizon horizon = original.store().snapshot().horizon();
            assertThat(stamps(copy.store())).isEqualTo(stamps(original.store()));
            assertSameAnswers(copy.store(), original.store());
            assertThat(write(copy.store(), seed, 36, 48, horizon))
                    .isEqualTo(write(original.store(), seed, 36, 48, horizon));
            assertSameAnswers(copy.store(), original.store());
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
    void parquetAndGexfShowEachMomentAsItIsNowKnown(@ForAll long seed, @ForAll boolean asGexf) throws IOException {
        Path folder = Files.createTempDirectory("tva-test");
        try (TvaGraph original = TvaGraph.open();
                TvaGraph copy = TvaGraph.open()) {
            write(original.store(), seed, 0, 36);

            List<Path> files = TvaExport.of(original)
                    .history()
                    .to(folder.resolve(asGexf ? "g.gexf" : "g.parquet"))
                    .files();
            TvaImport into = TvaImport.into(copy);
            (asGexf ? into.graph(files.get(0)) : into.vertices(files.get(0)).edges(files.get(1))).run();

            for (int time = 0; time <= TIMES; time++) {
                assertThat(moment(copy, time)).as("at %d", time).isEqualTo(moment(original, time));
            }
        } finally {
            WorkDirectory.delete(folder);
        }
    }

    private static void assertSameAnswers(Store copy, Store original) {
        Horizon horizon = original.snapshot().horizon();
        List<String> expected = answers(original, horizon);
        List<String> actual = answers(copy, horizon);
        assertThat(actual.size()).isEqualTo(expected.size());
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i)).isEqualTo(expected.get(i));
        }
    }

    private static Set<Map<Object, Object>> moment(TvaGraph graph, int time) {
        GraphTraversalSource then = graph.traversal().with("asOf", Micros.toDateTime(micros(time)));
        Set<Map<Object, Object>> elements = new HashSet<>(then.V().elementMap().toList());
        elements.addAll(then.E().elementMap().toList());
        return elements;
    }

    @Test
    void tagsAndUniqueKeysComeAlongAndATagNamesASnapshot(@TempDir Path folder) {
        try (TvaGraph original = TvaGraph.open();
                TvaGraph copy = TvaGraph.open()) {
            for (int time = 1; time <= 4; time++) {
                original.traversal()
                        .with("commitTime", time)
                        .addV("user")
                        .property("mail", time)
                        .iterate();
                original.tx().commit();
            }
            IndexDefinition unique = new IndexDefinition(ElementKind.VERTEX, "mail", true, "user");
            original.store().indexes().create(unique);
            original.store().tags().create("launch", 3);
            original.store().purge(2 * Micros.PER_MILLI);

            TvaImport.into(copy)
                    .graph(TvaExport.of(original)
                            .to(folder.resolve("h.jsonl"))
                            .files()
                            .get(0))
                    .run();

            assertThat(copy.store().indexes().definitions()).containsExactly(unique);
            assertThat(copy.store().tags().resolve("launch")).isEqualTo(2);
            assertThat(TvaExport.of(copy)
                            .asOfVersion("launch")
                            .to(folder.resolve("g.graphml"))
                            .toString())
                    .contains("3 vertices");
        }
    }

    @Test
    void aWriteThatChangedNothingStillStopsALateOneAfterTheCopy(@TempDir Path folder) {
        try (TvaGraph original = TvaGraph.open();
                TvaGraph copy = TvaGraph.open()) {
            original.traversal()
                    .with("effective", 10)
                    .addV()
                    .property(T.id, 1)
                    .property("x", 1)
                    .iterate();
            original.tx().commit();
            original.traversal().with("effective", 30).V(1).property("x", 1).iterate();
            original.tx().commit();

            TvaImport.into(copy)
                    .graph(TvaExport.of(original)
                            .to(folder.resolve("h.jsonl"))
                            .files()
                            .get(0))
                    .run();
            copy.traversal().with("effective", 20).V(1).property("x", 2).iterate();
            copy.tx().commit();

            assertThat(copy.traversal().V(1).call("tva.history").values("x").toList())
                    .containsExactly(1, 2, 1);
        }
    }

    @Test
    void correctionsAreRefusedInAGraphThatHasCommitsOrInAnEditedFile(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("h.jsonl");
        try (TvaGraph original = TvaGraph.open();
                TvaGraph used = TvaGraph.open();
                TvaGraph empty = TvaGraph.open()) {
            write(original.store(), 1, 0, 30);
            TvaExport.of(original).to(file);
            String text = Files.readString(file);
            used.traversal()
                    .with("commitTime", 1)
                    .addV()
                    .property(T.id, "other")
                    .iterate();
            used.tx().commit();

            assertThatThrownBy(() -> TvaImport.into(used).graph(file).run()).hasMessageContaining("into a new store");
            Files.writeString(file, text.replaceFirst(",\"changes\":\\d+", ""));
            assertThatThrownBy(() -> TvaImport.into(empty).graph(file).run()).hasMessageContaining("unedited");
            Files.writeString(file, text.replaceAll("\"ref\":-?\\d+", "\"ref\":9999"));
            assertThatThrownBy(() -> TvaImport.into(empty).graph(file).run())
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("do not fit");
            assertThat(empty.store().snapshot().version()).isZero();
        }
    }

    private static long micros(int time) {
        return (1_700_000_000L + time) * Micros.PER_SECOND;
    }

    private static List<String> write(Store store, long seed, int first, int last) {
        return write(store, seed, first, last, store.snapshot().horizon());
    }

    /** Makes random commits: ordinary ones, late ones and ones for a period. Returns what became of each. */
    private static List<String> write(Store store, long seed, int first, int last, Horizon horizon) {
        List<String> outcomes = new ArrayList<>();
        for (int step = first; step < last; step++) {
            Random random = new Random(seed * 1_000 + step * 7_919L);
            long earlier = Math.max(horizon.time(), micros(random.nextInt(step + 1)));
            Transaction tx = store.begin();
            switch (random.nextInt(5)) {
                case 0 -> tx.setCommitTime(micros(step + 1));
                case 1 -> tx.effective(micros(step + 1), Transaction.UNTIL_NEXT_WRITE);
                case 2 ->
                    tx.effective(
                            earlier,
                            random.nextBoolean()
                                    ? Transaction.FOR_GOOD
                                    : Math.min(micros(step + 1), earlier + 4 * Micros.PER_SECOND));
                default -> tx.effective(earlier, Transaction.UNTIL_NEXT_WRITE);
            }
            if (random.nextBoolean()) {
                tx.user("user" + step);
            }
            try {
                IntStream.range(0, 1 + random.nextInt(4)).forEach(unused -> change(tx, random));
                outcomes.add(tx.commit() == 0 ? "nothing" : "stored");
            } catch (CorrectionRefusedException e) {
                outcomes.add("refused");
            }
        }
        return outcomes;
    }

    private static void change(Transaction tx, Random random) {
        ElementKind kind = random.nextBoolean() ? ElementKind.VERTEX : ElementKind.EDGE;
        long id = random.nextInt(4);
        int action = random.nextInt(7);
        String key = KEYS.get(random.nextInt(2));
        long value = random.nextInt(2);
        int handle = tx.find(kind, id);
        if (handle == Elements.NONE) {
            handle = kind == ElementKind.VERTEX
                    ? tx.addVertex(id, "v")
                    : tx.addEdge(id, "e", vertex(tx, id), vertex(tx, id / 2));
        } else if (action == 0) {
            tx.drop(kind, handle);
            return;
        }
        if (action == 1) {
            tx.removeProperty(kind, handle, key);
        } else {
            tx.setProperty(kind, handle, key, value);
        }
    }

    private static int vertex(Transaction tx, long id) {
        int handle = tx.find(ElementKind.VERTEX, id);
        return handle == Elements.NONE ? tx.addVertex(id, "v") : handle;
    }

    private static List<String> stamps(Store store) {
        Snapshot stored = store.snapshot();
        return LongStream.rangeClosed(Math.max(1, stored.horizon().version()), stored.version())
                .mapToObj(
                        version -> stored.timeOf(version) + " " + stored.recorded(version) + " " + stored.user(version))
                .toList();
    }

    /** For each version: what it stored, and every time from the original's horizon on, as that was known then. */
    private static List<String> answers(Store store, Horizon horizon) {
        Snapshot stored = store.snapshot();
        long first = Math.max(1, stored.horizon().version());
        List<String> answers = new ArrayList<>();
        for (long version = first; version <= stored.version(); version++) {
            answers.add(state(stored, version, first, horizon));
            Snapshot known = stored.upTo(version).byTime();
            long last = stored.timeOf(version);
            for (int time = 0; micros(time) <= Math.max(last, horizon.time()); time++) {
                if (micros(time) >= horizon.time()) {
                    answers.add((version - first) + " at " + time
                            + state(known, known.versionAt(micros(time)), first, horizon));
                }
            }
        }
        return answers;
    }

    /** What began before the horizon begins, in a copy, with its baseline. */
    private static String state(Snapshot history, long at, long first, Horizon horizon) {
        Set<String> lines = new TreeSet<>();
        for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
            Elements elements = history.elements(kind);
            for (ElementCursor cursor = elements.scan(Names.ANY, at, at + 1); cursor.next(); ) {
                int handle = cursor.handle();
                Map<String, Object> properties = new TreeMap<>();
                elements.properties(
                        handle,
                        at,
                        (key, value) -> properties.put(history.names().name(key), value));
                lines.add(List.of(
                                kind,
                                elements.id(handle),
                                kind == ElementKind.EDGE
                                        ? history.vertices().id(history.endpoint(handle, Direction.IN))
                                        : "",
                                Math.max(horizon.time(), history.timeOf(cursor.start())),
                                cursor.end() == Versions.OPEN ? "" : history.timeOf(cursor.end()),
                                history.timeOf(cursor.start()) <= horizon.time()
                                        ? 0
                                        : elements.startedBy(handle, at) - first,
                                properties)
                        .toString());
            }
        }
        return lines.toString();
    }
}
