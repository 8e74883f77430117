package io.tva.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Cells;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Selector;
import io.tva.engine.read.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Compares the batch reads of a snapshot with its reads of one thing at a time. */
public final class BatchCheck {
    private final Snapshot snapshot;
    private final Random random;
    private final Cells cells = new Cells();

    public BatchCheck(Snapshot snapshot, Random random) {
        this.snapshot = snapshot;
        this.random = random;
    }

    /** Checks each kind of batch read once, with the keys and labels of a {@link RandomHistory}. */
    public void everythingAt(long at) {
        int key = snapshot.names().find("k" + random.nextInt(3));
        int label =
                random.nextBoolean() ? Names.ANY : snapshot.names().find(RandomHistory.LABELS.get(random.nextInt(2)));
        List<Condition> conditions = random.nextInt(3) == 0 ? List.of() : List.of(smallCondition());
        for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
            Elements elements = snapshot.elements(kind);
            int[] alive = handles(elements.scan(label, at, at + 1));
            assertThat(handles(elements.scan(label, at, at + 1, conditions)))
                    .isEqualTo(Arrays.stream(alive)
                            .filter(handle -> meets(elements, handle, conditions, at))
                            .toArray());
            scan(() -> elements.scan(label, at, at + 1, conditions), key);
            batches(elements, alive, key, conditions, at);
            int[] found = new int[alive.length];
            elements.labels(alive, alive.length, found);
            assertThat(found)
                    .isEqualTo(Arrays.stream(alive).map(elements::label).toArray());
            if (kind == ElementKind.EDGE) {
                Direction end = random.nextBoolean() ? Direction.OUT : Direction.IN;
                snapshot.endpoints(alive, alive.length, end, found);
                assertThat(found)
                        .isEqualTo(Arrays.stream(alive)
                                .map(edge -> snapshot.endpoint(edge, end))
                                .toArray());
            }
        }
        int[] vertices = handles(snapshot.vertices().scan(Names.ANY, at, at + 1));
        AdjacencyCursor cursor = snapshot.adjacency();
        for (int i = 0; i < Math.min(2, vertices.length); i++) {
            int vertex = vertices[i];
            Direction direction = random.nextBoolean() ? Direction.OUT : Direction.IN;
            cursor.prefetch(vertices, 0, vertices.length, direction, label);
            adjacency(cursor, () -> cursor.open(vertex, direction, label, at, at + 1), random);
        }
    }

    /** Checks a scan in shares, and with single steps, bulk steps and a count in any order. */
    public void scan(Supplier<ElementCursor> scans, int key) {
        IntArrayList handles = new IntArrayList();
        List<Object> values = new ArrayList<>();
        for (ElementCursor cursor = scans.get(); cursor.next(); ) {
            handles.add(cursor.handle());
            values.add(cursor.property(key));
        }
        IntArrayList foundHandles = new IntArrayList();
        List<Object> foundValues = new ArrayList<>();
        int shares = 1 + random.nextInt(3);
        for (int share = 0; share < shares; share++) {
            ElementCursor cursor = scans.get();
            if (cursor.keepShare(share, shares) || share == 0) {
                while (takeHandles(cursor, foundHandles)) {}
            }
            cursor = scans.get();
            if (cursor.keepShare(share, shares) || share == 0) {
                while (takeValues(cursor, key, foundValues)) {}
            }
        }
        assertThat(foundHandles.toIntArray()).isEqualTo(handles.toIntArray());
        values.removeIf(Objects::isNull);
        foundValues.removeIf(Objects::isNull);
        assertThat(foundValues).isEqualTo(values);
        ElementCursor cursor = scans.get();
        foundHandles.clear();
        for (int steps = random.nextInt(3); steps > 0; steps--) {
            takeHandles(cursor, foundHandles);
        }
        assertThat(foundHandles.size() + cursor.count()).isEqualTo(handles.size());
        assertThat(cursor.next()).isFalse();
    }

    /** Checks a reader and a selector on consecutive and on scattered batches of some living handles. */
    public void batches(Elements elements, int[] alive, int key, List<Condition> conditions, long at) {
        ColumnReader reader = elements.column(key, at);
        Selector selector = elements.selector(conditions, at);
        for (int round = 0; round < 3 && alive.length > 0; round++) {
            int count = 1 + random.nextInt(Math.min(2 * alive.length, random.nextInt(3) == 0 ? 8 : 1024));
            int first = random.nextInt(alive.length);
            boolean scattered = random.nextBoolean();
            int[] handles = IntStream.range(0, count + 1)
                    .map(i -> alive[scattered ? random.nextInt(alive.length) : (first + i) % alive.length])
                    .toArray();
            reader.read(handles, count, cells);
            Object[] found = new Object[count];
            for (int i = 0; i < cells.count; i++) {
                found[cells.count == count ? i : cells.places[i]] = Objects.requireNonNull(cells.get(i));
                if (i > 0 && cells.count < count && cells.places[i - 1] >= cells.places[i]) {
                    throw new AssertionError("The places do not ascend");
                }
            }
            assertThat(Arrays.asList(found))
                    .isEqualTo(IntStream.range(0, count)
                            .mapToObj(i -> elements.property(handles[i], key, at))
                            .toList());
            totals();
            int[] places = new int[count];
            assertThat(Arrays.copyOf(places, selector.select(handles, count, places)))
                    .isEqualTo(IntStream.range(0, count)
                            .filter(i -> meets(elements, handles[i], conditions, at))
                            .toArray());
        }
    }

    /** Checks that bulk steps and a count, after any single steps, agree with single steps alone. */
    public static void adjacency(AdjacencyCursor cursor, Runnable open, Random random) {
        boolean neighbours = random.nextBoolean();
        IntArrayList expected = new IntArrayList();
        for (open.run(); cursor.next(); ) {
            expected.add(neighbours ? cursor.neighbour() : cursor.edge());
        }
        int[] found = new int[expected.size() + 200];
        int filled = 0;
        open.run();
        for (int limit = 0; filled == limit; ) {
            if (random.nextInt(4) == 0 && cursor.next()) {
                found[filled++] = neighbours ? cursor.neighbour() : cursor.edge();
            }
            limit = filled + random.nextInt(random.nextBoolean() ? 4 : 150);
            filled = cursor.fill(neighbours, found, filled, limit);
        }
        // A list may have migrated in between, which changes its order.
        assertThat(Arrays.stream(found, 0, filled).sorted().toArray())
                .isEqualTo(expected.intStream().sorted().toArray());
        open.run();
        assertThat(cursor.fill(neighbours, found, 0, random.nextInt(3)) + cursor.count())
                .isEqualTo(expected.size());
        assertThat(cursor.next()).isFalse();
    }

    public static int[] handles(ElementCursor cursor) {
        IntArrayList handles = new IntArrayList();
        while (cursor.next()) {
            handles.add(cursor.handle());
        }
        return handles.toIntArray();
    }

    private boolean takeHandles(ElementCursor cursor, IntArrayList into) {
        if (random.nextInt(3) == 0) {
            return cursor.next() && into.add(cursor.handle());
        }
        int[] batch = new int[1 + random.nextInt(random.nextBoolean() ? 5 : 1024)];
        int count = cursor.nextHandles(batch);
        into.addElements(into.size(), batch, 0, count);
        return count > 0;
    }

    private boolean takeValues(ElementCursor cursor, int key, List<Object> into) {
        if (random.nextInt(3) == 0) {
            return cursor.next() && into.add(cursor.property(key));
        }
        if (!cursor.nextCells(key, cells)) {
            return false;
        }
        IntStream.range(0, cells.count).forEach(i -> into.add(Objects.requireNonNull(cells.get(i))));
        totals();
        return true;
    }

    private void totals() {
        if (cells.count == 0 || (cells.type != Cells.Type.INT && cells.type != Cells.Type.LONG)) {
            return;
        }
        long[] values = IntStream.range(0, cells.count)
                .mapToLong(i -> ((Number) cells.get(i)).longValue())
                .toArray();
        BigInteger sum = BigInteger.ZERO;
        boolean overflowed = false;
        for (long value : values) {
            sum = sum.add(BigInteger.valueOf(value));
            overflowed |= sum.bitLength() >= Long.SIZE;
        }
        Arrays.sort(values);
        assertThat(cells.totals())
                .isEqualTo(overflowed ? null : new Cells.Totals(sum.longValue(), values[0], values[values.length - 1]));
    }

    /** By {@link Condition#test} alone, so that the other parts of a condition are under test. */
    private static boolean meets(Elements elements, int handle, List<Condition> conditions, long at) {
        return conditions.stream().allMatch(condition -> {
            Object value = elements.property(handle, condition.key(), at);
            return value != null && condition.test().test(value);
        });
    }

    private Condition smallCondition() {
        int low = random.nextInt(3);
        String text = "text" + low;
        return new Condition(
                snapshot.names().find("k" + random.nextInt(2)),
                value -> value instanceof Number number ? number.doubleValue() >= low : value.equals(text),
                random.nextBoolean() ? null : new Condition.Range(low, Long.MAX_VALUE),
                random.nextBoolean() ? null : new Condition.Range(Condition.rank(low), Long.MAX_VALUE),
                null,
                random.nextBoolean() ? null : text);
    }
}
