package io.tva.engine.history;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.algorithm.Reach;
import io.tva.engine.algorithm.Scope;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.BatchCheck;
import io.tva.engine.model.Model;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against a full copy of the graph for each version, with reused ids and commits that share a time. */
class HistoryModelTest {
    private static final int COMMITS = 70;

    private record Event(Model.Element edge, long time) {}

    @TempDir
    Path directory;

    private Store store;
    private Snapshot history;
    private Model model;
    private Random random;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 16));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void createdInHoldsTheNewEdgesAndTheLivingVerticesOnceAsLastSeen(long seed) {
        write(seed);
        for (int round = 0; round < 25; round++) {
            long from = someTime();
            long to = Math.max(from, someTime());
            Span span = Span.of(history, from, to);
            CreatedIn graph = new CreatedIn(history, span);
            new BatchCheck(graph, new Random(from)).everythingAt(span.upTo());
            Model.State expected = createdIn(from, to);
            assertThat(ModelCheck.stateAt(graph, span.upTo())).isEqualTo(expected);
            for (Direction direction : Direction.values()) {
                assertThat(ModelCheck.edgesByAdjacency(graph, span.upTo(), direction))
                        .isEqualTo(expected.edges());
            }
            for (ElementKind kind : List.of(VERTEX, EDGE)) {
                for (int handle = 0; handle < history.elements(kind).createdUpTo(history.version()); handle++) {
                    Object id = history.elements(kind).id(handle);
                    assertThat(graph.elements(kind).find(id, span.upTo()) != Elements.NONE)
                            .isEqualTo(expected.of(kind).containsKey(id));
                }
            }
            expected.edges().values().forEach(edge -> findsParallelEdges(graph, expected, edge));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDiffLeadsFromOneVersionToTheOtherWithNoChangeToSpare(long seed) {
        write(seed);
        for (int round = 0; round < 40; round++) {
            int from = random.nextInt(model.version() + 1);
            int to = round % 3 == 0 ? Math.min(from + 1, model.version()) : random.nextInt(model.version() + 1);
            Model.State state = new Model.State(
                    new HashMap<>(model.at(from).vertices()),
                    new HashMap<>(model.at(from).edges()));
            for (Diff diff = new Diff(history, from, to); diff.next(); ) {
                Object id = diff.id();
                Model.Element before = diff.before() == Elements.NONE ? null : read(diff.from(), diff, diff.before());
                Model.Element after = diff.after() == Elements.NONE ? null : read(diff.to(), diff, diff.after());
                assertThat(before).isEqualTo(state.of(diff.kind()).get(id)).isNotEqualTo(after);
                assertThat(before != null && after != null).isEqualTo(isSameThing(diff.kind(), id, from, to));
                state.of(diff.kind()).compute(id, (unused, old) -> after);
                assertThat(state.edges().values())
                        .allMatch(edge -> state.vertices().containsKey(edge.out())
                                && state.vertices().containsKey(edge.in()));
            }
            assertThat(state).isEqualTo(model.at(to));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void restoringEverythingGivesThePastAndKeepsTheHistory(long seed) {
        write(seed);
        for (int round = 0; round < 10; round++) {
            int version = random.nextInt(model.version() + 1);
            Transaction tx = store.begin();
            if (round % 2 == 1) {
                new Restorer(tx, random.nextInt(model.version() + 1)).everything();
            }
            new Restorer(tx, version).everything();
            tx.commit();
            assertThat(ModelCheck.stateAt(store.snapshot(), store.snapshot().version()))
                    .isEqualTo(model.at(version));
            Transaction again = store.begin();
            new Restorer(again, version).everything();
            assertThat(again.hasWrites()).isFalse();
        }
        for (int version = 0; version <= model.version(); version++) {
            assertThat(ModelCheck.stateAt(store.snapshot(), version)).isEqualTo(model.at(version));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reachFindsTheEarliestArrivalsOfAllRoutes(long seed) {
        write(seed);
        for (int round = 0; round < 60; round++) {
            long from = round % 2 == 0 ? Long.MIN_VALUE : someTime();
            long to = round % 3 > 0 ? Long.MAX_VALUE : Math.max(from, someTime());
            int maxHops = round % 5 == 4 ? Reach.ANY_HOPS : round % 5;
            Object source =
                    history.vertices().id(random.nextInt(history.vertices().createdUpTo(model.version())));
            List<Event> events = events(from, to);
            Map<Object, Long> expected = new HashMap<>();
            tryEveryRoute(events, source, Long.MIN_VALUE, maxHops, expected, new HashSet<>());
            expected.remove(source);

            Span span = Span.of(history, from, to);
            Reach reach = new Reach(Scope.of(history, span.upTo()), span, source, maxHops);
            Map<Object, Long> found = new HashMap<>();
            for (Reach.Hop last = reach.next(); last != null; last = reach.next()) {
                long arrival = timeOf(last);
                assertThat(found.values()).allMatch(earlier -> earlier <= arrival);
                assertThat(found.put(history.vertices().id(last.to), arrival)).isNull();
                int hops = 0;
                for (Reach.Hop hop = last; hop != null; hop = hop.previous, hops++) {
                    assertThat(hop.from).isEqualTo(history.endpoint(hop.edge, Direction.OUT));
                    assertThat(hop.to).isEqualTo(history.endpoint(hop.edge, Direction.IN));
                    assertThat(history.vertices().id(hop.from))
                            .isEqualTo(
                                    hop.previous == null
                                            ? source
                                            : history.vertices().id(hop.previous.to));
                    assertThat(timeOf(hop))
                            .isGreaterThanOrEqualTo(hop.previous == null ? from : timeOf(hop.previous) + 1);
                }
                assertThat(hops).isLessThanOrEqualTo(maxHops);
            }
            assertThat(found).isEqualTo(expected);
        }
    }

    private void write(long seed) {
        random = new Random(seed * 104_729);
        RandomHistory writer = new RandomHistory(random.nextLong());
        StoreOptions options = seed % 8 < 6
                ? StoreOptions.inMemory()
                : StoreOptions.at(directory)
                        .withMode(seed % 8 == 6 ? StorageMode.POINTER : StorageMode.FULL)
                        .withSync(SyncMode.INTERVAL);
        store = Store.open(options.withClock(writer.clock));
        for (int commit = 0; commit < COMMITS; commit++) {
            writer.commit(store);
        }
        history = store.snapshot();
        model = writer.model;
    }

    private long someTime() {
        return model.timeOf(1 + random.nextInt(model.version())) + random.nextInt(3) - 1;
    }

    private long timeOf(Reach.Hop hop) {
        return history.timeOf(history.edges().created(hop.edge));
    }

    private static Model.Element read(Moment moment, Diff diff, int handle) {
        boolean edge = diff.kind() == EDGE;
        return new Model.Element(
                diff.id(),
                moment.label(diff.kind(), handle),
                edge ? moment.endId(handle, Direction.OUT) : null,
                edge ? moment.endId(handle, Direction.IN) : null,
                moment.properties(diff.kind(), handle));
    }

    /** Whether an id has the same label and ends at two versions. */
    private boolean isSameThing(ElementKind kind, Object id, long one, long other) {
        Model.Element a = model.at(one).of(kind).get(id);
        Model.Element b = model.at(other).of(kind).get(id);
        return a != null
                && b != null
                && a.label().equals(b.label())
                && Objects.equals(a.out(), b.out())
                && Objects.equals(a.in(), b.in())
                && (kind == VERTEX
                        || (isSameThing(VERTEX, a.out(), one, other) && isSameThing(VERTEX, a.in(), one, other)));
    }

    private Model.State createdIn(long from, long to) {
        Map<Object, Model.Element> vertices = new HashMap<>();
        Map<Object, Model.Element> edges = new HashMap<>();
        for (int version = 1; version <= model.version() && from < to && model.timeOf(version) < to; version++) {
            Model.State state = model.at(version);
            boolean inRange = model.timeOf(version) >= from;
            for (Model.Element vertex : state.vertices().values()) {
                if (version >= model.versionAt(from)
                        || vertices.containsKey(vertex.id())
                        || (inRange && !isSameThing(VERTEX, vertex.id(), version - 1, version))) {
                    vertices.put(vertex.id(), vertex);
                }
            }
            for (Model.Element edge : state.edges().values()) {
                if (edges.containsKey(edge.id()) || (inRange && !isSameThing(EDGE, edge.id(), version - 1, version))) {
                    edges.put(edge.id(), edge);
                    vertices.put(edge.out(), state.vertices().get(edge.out()));
                    vertices.put(edge.in(), state.vertices().get(edge.in()));
                }
            }
        }
        return new Model.State(vertices, edges);
    }

    private static void findsParallelEdges(CreatedIn graph, Model.State expected, Model.Element edge) {
        long at = graph.span().upTo();
        Elements vertices = graph.vertices();
        AdjacencyCursor cursor = graph.adjacency();
        cursor.openTowards(
                vertices.find(edge.out(), at), vertices.find(edge.in(), at), Direction.OUT, Names.ANY, at, at + 1);
        assertThat(cursor.count())
                .isEqualTo(expected.edges().values().stream()
                        .filter(other ->
                                other.out().equals(edge.out()) && other.in().equals(edge.in()))
                        .count());
    }

    private List<Event> events(long from, long to) {
        List<Event> events = new ArrayList<>();
        for (int version = 1; version <= model.version(); version++) {
            long time = model.timeOf(version);
            for (Model.Element edge : model.at(version).edges().values()) {
                if (from <= time && time < to && !isSameThing(EDGE, edge.id(), version - 1, version)) {
                    events.add(new Event(edge, time));
                }
            }
        }
        return events;
    }

    private static void tryEveryRoute(
            List<Event> events, Object at, long since, int hopsLeft, Map<Object, Long> earliest, Set<Object> tried) {
        if (hopsLeft > 0 && tried.add(List.of(at, since, hopsLeft))) {
            for (Event event : events) {
                if (event.edge.out().equals(at) && event.time > since) {
                    earliest.merge(event.edge.in(), event.time, Math::min);
                    int left = hopsLeft == Reach.ANY_HOPS ? hopsLeft : hopsLeft - 1;
                    tryEveryRoute(events, event.edge.in(), event.time, left, earliest, tried);
                }
            }
        }
    }
}
