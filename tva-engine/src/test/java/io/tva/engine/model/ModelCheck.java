package io.tva.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.HandleCursor;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Compares every kind of read on a snapshot with the {@link Model}. */
public final class ModelCheck {
    private static final List<ElementKind> KINDS = List.of(ElementKind.VERTEX, ElementKind.EDGE);

    private final Snapshot snapshot;
    private final Model model;
    private final long horizon;
    private final Map<ElementKind, List<Model.Version>> versions = new EnumMap<>(ElementKind.class);

    public ModelCheck(Snapshot snapshot, Model model) {
        this.snapshot = snapshot;
        this.model = model;
        this.horizon = snapshot.horizon().version();
        KINDS.forEach(kind -> versions.put(kind, model.versions(kind, snapshot.version())));
    }

    /** The graph at a version, read by scanning. */
    public static Model.State stateAt(Snapshot snapshot, long version) {
        Model.State state = new Model.State(new HashMap<>(), new HashMap<>());
        for (ElementKind kind : KINDS) {
            for (ElementCursor cursor = snapshot.elements(kind).scan(Names.ANY, version, version + 1);
                    cursor.next(); ) {
                Model.Element element = read(snapshot, kind, cursor.handle(), version);
                assertThat(state.of(kind).put(element.id(), element)).isNull();
            }
        }
        return state;
    }

    /** The edges at a version, read through each vertex's adjacency in one direction. */
    public static Map<Object, Model.Element> edgesByAdjacency(Snapshot snapshot, long version, Direction direction) {
        Map<Object, Model.Element> edges = new HashMap<>();
        AdjacencyCursor adjacency = snapshot.adjacency();
        for (ElementCursor vertex = snapshot.vertices().scan(Names.ANY, version, version + 1); vertex.next(); ) {
            adjacency.open(vertex.handle(), direction, Names.ANY, version, version + 1);
            while (adjacency.next()) {
                Model.Element edge = read(snapshot, ElementKind.EDGE, adjacency.edge(), version);
                assertThat(snapshot.endpoint(adjacency.edge(), direction)).isEqualTo(vertex.handle());
                assertThat(edges.put(edge.id(), edge)).isNull();
            }
        }
        return edges;
    }

    public void everyVersionAndSomeRanges(Random random) {
        for (long version = horizon; version <= snapshot.version(); version++) {
            point(version);
            if (version % 3 == 0) {
                new BatchCheck(snapshot, random).everythingAt(version);
            }
            range(version, version + 1, random);
            range(version, version + random.nextInt(30), random);
        }
        range(horizon, Versions.OPEN, random);
    }

    private void point(long version) {
        Model.State expected = model.at(version);
        assertThat(stateAt(snapshot, version)).as("version %d", version).isEqualTo(expected);
        for (Direction direction : Direction.values()) {
            assertThat(edgesByAdjacency(snapshot, version, direction)).isEqualTo(expected.edges());
        }
        for (ElementKind kind : KINDS) {
            for (Object id : versions.get(kind).stream()
                    .map(v -> v.element().id())
                    .distinct()
                    .toList()) {
                int handle = snapshot.elements(kind).find(id, version);
                Model.Element found = handle == Elements.NONE ? null : read(snapshot, kind, handle, version);
                if (!Objects.equals(found, expected.of(kind).get(id))) {
                    throw new AssertionError(kind + " " + id + " at " + version + " is " + found);
                }
            }
        }
        if (version > 0) {
            long time = model.timeOf(version);
            assertThat(snapshot.timeOf(version)).isEqualTo(time);
            assertThat(snapshot.versionAt(time)).isEqualTo(Math.min(model.versionAt(time), snapshot.version()));
            if (time >= snapshot.horizon().time()) {
                assertThat(snapshot.versionAt(time - 1)).isEqualTo(model.versionAt(time - 1));
            }
        }
    }

    private void range(long from, long to, Random random) {
        String label = random.nextBoolean() ? null : RandomHistory.LABELS.get(random.nextInt(3));
        int code = label == null ? Names.ANY : snapshot.names().find(label);
        Predicate<Model.Version> overlaps = v -> from < to && v.start() < to && v.end() > from;
        Predicate<Model.Version> wanted =
                overlaps.and(v -> label == null || label.equals(v.element().label()));
        for (ElementKind kind : KINDS) {
            List<Model.Version> all = versions.get(kind);
            assertSame(
                    drain(kind, snapshot.elements(kind).scan(code, from, to)),
                    all.stream().filter(wanted).toList());
            changes(kind, from, Math.min(to, snapshot.version()));
            filtered(kind, code, from, to, all.stream().filter(wanted).toList(), random);
            if (!all.isEmpty()) {
                Object id = all.get(random.nextInt(all.size())).element().id();
                assertThat(drain(kind, snapshot.elements(kind).versions(id, from, to)))
                        .isEqualTo(all.stream()
                                .filter(overlaps)
                                .filter(v -> v.element().id().equals(id))
                                .toList());
            }
        }
        int vertices = snapshot.vertices().createdUpTo(snapshot.version());
        for (int probe = 0; probe < 4 && vertices > 0; probe++) {
            int vertex = random.nextInt(random.nextBoolean() ? Math.min(3, vertices) : vertices);
            int neighbour = random.nextBoolean() ? Elements.NONE : random.nextInt(Math.min(5, vertices));
            adjacency(vertex, neighbour, random.nextBoolean() ? Direction.OUT : Direction.IN, code, from, to, wanted);
        }
    }

    private void filtered(
            ElementKind kind, int label, long from, long to, List<Model.Version> unfiltered, Random random) {
        int low = random.nextInt(5) - 2;
        Predicate<Object> test =
                value -> value instanceof Number n && n.doubleValue() >= low && n.doubleValue() <= low + 1;
        List<Condition> conditions =
                List.of(new Condition(snapshot.names().find("k0"), test, new Condition.Range(low, low + 1)));
        List<Model.Version> expected = unfiltered.stream()
                .filter(v -> test.test(v.element().properties().get("k0")))
                .toList();
        Elements elements = snapshot.elements(kind);
        assertSame(drain(kind, elements.scan(label, from, to, conditions)), expected);
        new BatchCheck(snapshot, random)
                .scan(
                        () -> elements.scan(label, from, to, conditions),
                        snapshot.names().find("k1"));
        long count = 0;
        for (int share = 0; share < 3; share++) {
            ElementCursor cursor = elements.scan(label, from, to, conditions);
            count += cursor.keepShare(share, 3) || share == 0 ? cursor.count() : 0;
        }
        assertThat(count).isEqualTo(expected.size());
        if (label == Names.ANY) {
            int[] everyHandle =
                    IntStream.range(0, elements.createdUpTo(snapshot.version())).toArray();
            assertSame(drain(kind, new HandleCursor(elements, everyHandle, from, to)), unfiltered);
        }
    }

    private void changes(ElementKind kind, long after, long upTo) {
        List<String> found = new ArrayList<>();
        long previous = 0;
        for (ChangeCursor change = snapshot.elements(kind).changes(after, upTo);
                change.next();
                previous = change.version()) {
            found.add(snapshot.elements(kind).id(change.handle()) + "@" + change.version());
            assertThat(change.version()).isGreaterThanOrEqualTo(previous);
        }
        assertThat(found.stream().sorted().toList())
                .isEqualTo(versions.get(kind).stream()
                        .filter(v -> v.end() > after && v.end() <= upTo)
                        .map(v -> v.element().id() + "@" + v.end())
                        .sorted()
                        .toList());
    }

    private void adjacency(
            int vertex,
            int neighbour,
            Direction direction,
            int label,
            long from,
            long to,
            Predicate<Model.Version> wanted) {
        boolean out = direction == Direction.OUT;
        List<Model.Version> expected = versions.get(ElementKind.EDGE).stream()
                .filter(wanted)
                .filter(v -> is(vertex, out ? v.element().out() : v.element().in(), v.start()))
                .filter(v -> neighbour == Elements.NONE
                        || is(neighbour, out ? v.element().in() : v.element().out(), v.start()))
                .toList();
        AdjacencyCursor cursor = snapshot.adjacency();
        List<Model.Version> found = new ArrayList<>();
        List<Integer> neighbours = new ArrayList<>();
        for (cursor.openTowards(vertex, neighbour, direction, label, from, to); cursor.next(); ) {
            found.add(new Model.Version(
                    read(snapshot, ElementKind.EDGE, cursor.edge(), cursor.start()), cursor.start(), cursor.end()));
            neighbours.add(snapshot.endpoint(cursor.edge(), out ? Direction.IN : Direction.OUT));
            assertThat(cursor.neighbour()).isEqualTo(neighbours.get(neighbours.size() - 1));
        }
        assertSame(found, expected);

        cursor.openTowards(vertex, neighbour, direction, label, from, to);
        assertThat(cursor.count()).isEqualTo(expected.size());
        BatchCheck.adjacency(
                cursor, () -> cursor.openTowards(vertex, neighbour, direction, label, from, to), new Random(from));
    }

    private boolean is(int vertex, Object id, long at) {
        return snapshot.vertices().id(vertex).equals(id) && snapshot.vertices().isAlive(vertex, at);
    }

    private List<Model.Version> drain(ElementKind kind, ElementCursor cursor) {
        List<Model.Version> found = new ArrayList<>();
        Elements elements = snapshot.elements(kind);
        while (cursor.next()) {
            Object viaCursor = cursor.property(snapshot.names().find("k0"));
            Model.Element element = read(snapshot, kind, cursor.handle(), cursor.start());
            if (!Objects.equals(viaCursor, element.properties().get("k0"))
                    || elements.start(cursor.handle(), cursor.end() - 1) != cursor.start()
                    || elements.end(cursor.handle(), cursor.start()) != cursor.end()) {
                throw new AssertionError("The cursor and the point reads disagree about " + element);
            }
            found.add(new Model.Version(element, cursor.start(), cursor.end()));
        }
        return found;
    }

    private static void assertSame(List<Model.Version> found, List<Model.Version> expected) {
        assertThat(new HashSet<>(found)).isEqualTo(new HashSet<>(expected));
        assertThat(found).hasSameSizeAs(expected);
    }

    private static Model.Element read(Snapshot snapshot, ElementKind kind, int handle, long at) {
        Elements elements = snapshot.elements(kind);
        Map<String, Object> properties = new HashMap<>();
        elements.properties(handle, at, (key, value) -> {
            if (properties.put(snapshot.names().name(key), value) != null
                    || !value.equals(elements.property(handle, key, at))) {
                throw new AssertionError("Two values for " + snapshot.names().name(key));
            }
        });
        boolean edge = kind == ElementKind.EDGE;
        return new Model.Element(
                elements.id(handle),
                snapshot.names().name(elements.label(handle)),
                edge ? snapshot.vertices().id(snapshot.endpoint(handle, Direction.OUT)) : null,
                edge ? snapshot.vertices().id(snapshot.endpoint(handle, Direction.IN)) : null,
                properties);
    }
}
