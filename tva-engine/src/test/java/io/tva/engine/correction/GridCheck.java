package io.tva.engine.correction;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Cells;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Checks every way to read a history by time against a {@link Grid}. */
final class GridCheck {
    private static final List<ElementKind> KINDS = List.of(ElementKind.VERTEX, ElementKind.EDGE);

    private final Snapshot history;
    private final Grid grid;
    private final int earliest;
    private final Random random;

    private record Version(int handle, long start, long end) {
        boolean overlaps(long from, long to) {
            return start < to && from < end;
        }
    }

    private record Period(long id, int from, int to, Grid.Shape shape, Map<String, Object> values, boolean endsLife) {}

    private GridCheck(Snapshot history, Grid grid, int earliest, Random random) {
        this.history = history;
        this.grid = grid;
        this.earliest = earliest;
        this.random = random;
    }

    static void check(Snapshot stored, Grid grid, int earliest, Random random) {
        GridCheck check = new GridCheck(stored.byTime(), grid, earliest, random);
        for (int time = earliest; time < Grid.END; time++) {
            check.moment(stored.byTime(), stored.byTime().versionAt(time), time);
        }
        check.moment(stored, stored.version(), Grid.END - 1);
        KINDS.forEach(check::versions);
    }

    /** Checks one version of any snapshot, such as what a transaction reads. */
    static void checkMoment(Snapshot snapshot, long version, Grid grid, int time) {
        new GridCheck(snapshot, grid, time, new Random(0)).moment(snapshot, version, time);
    }

    private void moment(Snapshot snapshot, long at, int time) {
        for (ElementKind kind : KINDS) {
            Elements elements = snapshot.elements(kind);
            Map<Object, Object> expected = new TreeMap<>();
            IntArrayList handles = new IntArrayList();
            for (Grid.Key key : grid.rows.keySet()) {
                if (key.kind() == kind) {
                    Grid.Cell cell = grid.at(key, time);
                    int handle = elements.find(key.id(), at);
                    assertThat(handle != Elements.NONE)
                            .as("%s at %d", key, time)
                            .isEqualTo(cell != null);
                    if (cell != null) {
                        expected.put(key.id(), List.of(cell.shape, cell.values));
                        handles.add(handle);
                    }
                }
            }
            Map<Object, Object> found = new TreeMap<>();
            for (ElementCursor scan = elements.scan(Names.ANY, at, at + 1); scan.next(); ) {
                int handle = scan.handle();
                Map<String, Object> values = new Moment(snapshot, at).properties(kind, handle);
                assertThat(elements.isAlive(handle, at)).isTrue();
                assertThat(scan.property(snapshot.names().find("x"))).isEqualTo(values.get("x"));
                assertThat(found.put(elements.id(handle), List.of(shape(snapshot, kind, handle), values)))
                        .isNull();
            }
            assertThat(found).as("%s at %d", kind, time).isEqualTo(expected);
            batches(snapshot, elements, handles.toIntArray(), at);
            if (kind == ElementKind.EDGE) {
                edgesAt(snapshot, handles, at);
            }
        }
    }

    private static void batches(Snapshot snapshot, Elements elements, int[] handles, long at) {
        int key = snapshot.names().find("x");
        List<Object> values = Arrays.stream(handles)
                .mapToObj(handle -> elements.property(handle, key, at))
                .filter(Objects::nonNull)
                .toList();
        Cells cells = new Cells();
        elements.column(key, at).read(handles, handles.length, cells);
        assertThat(IntStream.range(0, cells.count).mapToObj(cells::get).toList())
                .isEqualTo(values);
        List<Condition> isOne = List.of(new Condition(key, Long.valueOf(1)::equals, new Condition.Range(1, 1)));
        int ones = Collections.frequency(values, 1L);
        assertThat(elements.selector(isOne, at).select(handles, handles.length, new int[handles.length + 1]))
                .isEqualTo(ones);
        assertThat(elements.scan(Names.ANY, at, at + 1, isOne).count()).isEqualTo(ones);
        int label = snapshot.names().find("a");
        assertThat(elements.scan(label, at, at + 1).count())
                .isEqualTo(Arrays.stream(handles)
                        .filter(handle -> elements.label(handle) == label)
                        .count());
    }

    private static void edgesAt(Snapshot snapshot, IntList edges, long at) {
        AdjacencyCursor cursor = snapshot.adjacency();
        for (Direction direction : Direction.values()) {
            int listed = 0;
            for (ElementCursor vertex = snapshot.vertices().scan(Names.ANY, at, at + 1); vertex.next(); ) {
                IntArrayList found = new IntArrayList();
                cursor.open(vertex.handle(), direction, Names.ANY, at, at + 1);
                int[] batch = new int[2];
                for (int count = 2; count == 2; ) {
                    count = cursor.fill(false, batch, 0, 2);
                    found.addElements(found.size(), batch, 0, count);
                }
                int[] expected = edges.intStream()
                        .filter(edge -> snapshot.endpoint(edge, direction) == vertex.handle())
                        .sorted()
                        .toArray();
                assertThat(found.intStream().sorted().toArray()).isEqualTo(expected);
                cursor.open(vertex.handle(), direction, Names.ANY, at, at + 1);
                assertThat(cursor.count()).isEqualTo(expected.length);
                listed += expected.length;
            }
            assertThat(listed).as("edges whose end is alive").isEqualTo(edges.size());
        }
    }

    private void versions(ElementKind kind) {
        Elements elements = history.elements(kind);
        long first = history.horizon().version();
        List<Version> all = list(elements.scan(Names.ANY, first, Versions.OPEN));
        assertThat(periods(kind, all)).containsExactlyInAnyOrderElementsOf(expectedPeriods(kind));
        TreeSet<Long> marks = new TreeSet<>(List.of(first, history.version() + 1));
        for (Version version : all) {
            long at = Math.max(first, version.start);
            assertThat(new Version(
                            version.handle, elements.start(version.handle, at), elements.end(version.handle, at)))
                    .isEqualTo(version);
            assertThat(elements.startedBy(version.handle, at))
                    .isBetween(1L, history.stored().version());
            assertThat(elements.endedBy(version.handle, at) == Versions.OPEN).isEqualTo(version.end == Versions.OPEN);
            if (version.start > first) {
                assertThat(history.nextVersion(version.start - 1)).isEqualTo(version.start);
            }
            marks.addAll(List.of(at, at + 1, Math.min(version.end, history.version() + 1)));
        }
        List<Long> choices = new ArrayList<>(marks);
        for (int round = 0; round < 3 && choices.size() > 1; round++) {
            int index = random.nextInt(choices.size() - 1);
            range(kind, all, choices.get(index), choices.get(random.nextInt(index + 1, choices.size())));
        }
    }

    private void range(ElementKind kind, List<Version> all, long from, long to) {
        Elements elements = history.elements(kind);
        List<Version> expected =
                all.stream().filter(version -> version.overlaps(from, to)).toList();
        assertThat(list(elements.scan(Names.ANY, from, to))).isEqualTo(expected);
        for (Grid.Key key : grid.rows.keySet()) {
            assertThat(list(elements.versions(key.id(), from, to)))
                    .isEqualTo(expected.stream()
                            .filter(version -> elements.id(version.handle).equals(key.id()))
                            .toList());
        }
        Set<List<Long>> created = new HashSet<>();
        Set<List<Long>> changed = new HashSet<>();
        for (Version version : all) {
            if (version.start == elements.created(version.handle) && version.start > from && version.start < to) {
                created.add(List.of(version.start, (long) version.handle));
            }
            if (version.end > from && version.end < to) {
                changed.add(List.of(version.end, (long) version.handle));
            }
        }
        assertThat(list(elements.creations(from, to - 1))).containsExactlyInAnyOrderElementsOf(created);
        assertThat(list(elements.changes(from, to - 1))).containsExactlyInAnyOrderElementsOf(changed);
        if (kind == ElementKind.EDGE) {
            edgesIn(expected, from, to);
        }
    }

    private void edgesIn(List<Version> edges, long from, long to) {
        int count = history.vertices().handleCount();
        AdjacencyCursor cursor = history.adjacency();
        for (int vertex = 0; vertex < count; vertex++) {
            int here = vertex;
            Direction side = random.nextBoolean() ? Direction.OUT : Direction.IN;
            Direction far = side == Direction.OUT ? Direction.IN : Direction.OUT;
            int label = random.nextBoolean() ? Names.ANY : history.names().find("b");
            int wanted = random.nextBoolean() ? Elements.NONE : random.nextInt(count);
            List<Version> found = new ArrayList<>();
            cursor.openTowards(vertex, wanted, side, label, from, to);
            while (cursor.next()) {
                assertThat(cursor.neighbour()).isEqualTo(history.endpoint(cursor.edge(), far));
                found.add(new Version(cursor.edge(), cursor.start(), cursor.end()));
            }
            assertThat(found)
                    .containsExactlyInAnyOrderElementsOf(edges.stream()
                            .filter(edge -> history.endpoint(edge.handle, side) == here)
                            .filter(edge -> wanted == Elements.NONE || history.endpoint(edge.handle, far) == wanted)
                            .filter(edge ->
                                    label == Names.ANY || history.edges().label(edge.handle) == label)
                            .toList());
        }
    }

    /** The versions by time. Those that last no time are left out, and equal ones on both sides of them are joined. */
    private List<Period> periods(ElementKind kind, List<Version> versions) {
        Elements elements = history.elements(kind);
        List<Period> periods = new ArrayList<>();
        Version previous = null;
        Map<String, Object> previousValues = null;
        int lastListed = Elements.NONE;
        for (Version version : versions) {
            long at = Math.max(version.start, history.horizon().version());
            Map<String, Object> values = new Moment(history, at).properties(kind, version.handle);
            if (previous != null && previous.handle == version.handle) {
                assertThat(version.start).isEqualTo(previous.end);
                assertThat(values).as("a version that changes nothing").isNotEqualTo(previousValues);
            }
            previous = version;
            previousValues = values;
            int from = Math.max(earliest, time(version.start));
            if (from < time(version.end)) {
                if (lastListed == version.handle
                        && periods.get(periods.size() - 1).values.equals(values)) {
                    from = periods.remove(periods.size() - 1).from;
                }
                boolean endsLife = time(version.end) == time(elements.dropped(version.handle));
                Grid.Shape shape = shape(history, kind, version.handle);
                periods.add(new Period(
                        (Long) elements.id(version.handle), from, time(version.end), shape, values, endsLife));
                lastListed = version.handle;
            }
        }
        return periods;
    }

    private List<Period> expectedPeriods(ElementKind kind) {
        List<Period> periods = new ArrayList<>();
        for (Grid.Key key : grid.rows.keySet()) {
            for (int from = earliest, to; key.kind() == kind && from < Grid.END; from = to) {
                Grid.Cell cell = grid.at(key, from);
                to = from + 1;
                if (cell != null) {
                    int end = grid.endOfLife(key, from);
                    while (to < end && grid.at(key, to).values.equals(cell.values)) {
                        to++;
                    }
                    periods.add(new Period(key.id(), from, to, cell.shape, cell.values, to == end));
                }
            }
        }
        return periods;
    }

    private int time(long version) {
        return version == Versions.OPEN ? Grid.END : (int) history.timeOf(version);
    }

    private static Grid.Shape shape(Snapshot snapshot, ElementKind kind, int handle) {
        Moment names = new Moment(snapshot, snapshot.version());
        boolean isEdge = kind == ElementKind.EDGE;
        return new Grid.Shape(
                names.label(kind, handle),
                isEdge ? (Long) names.endId(handle, Direction.OUT) : null,
                isEdge ? (Long) names.endId(handle, Direction.IN) : null);
    }

    private static List<Version> list(ElementCursor cursor) {
        List<Version> versions = new ArrayList<>();
        while (cursor.next()) {
            versions.add(new Version(cursor.handle(), cursor.start(), cursor.end()));
        }
        versions.sort(Comparator.comparingLong(Version::start));

        versions.sort(Comparator.comparing(Version::handle));
        return versions;
    }

    private static List<List<Long>> list(ChangeCursor cursor) {
        List<List<Long>> events = new ArrayList<>();
        while (cursor.next()) {
            events.add(List.of(cursor.version(), (long) cursor.handle()));
        }
        assertThat(events).isSortedAccordingTo(Comparator.comparing(event -> event.get(0)));
        return events;
    }
}
