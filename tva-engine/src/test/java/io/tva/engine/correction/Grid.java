package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A plain model of what is known about history: for each id, a cell for each instant. A copy for each commit makes it
 * bitemporal. The last instant stands for all later ones.
 */
final class Grid {
    static final int INSTANTS = 26;
    static final int END = INSTANTS;

    record Key(ElementKind kind, long id) {}

    /** An edge's ends are ids, and a vertex has none. */
    record Shape(String label, Long out, Long in) {}

    static final class Cell {
        Shape shape;
        boolean begins;
        final Map<String, Object> values = new TreeMap<>();
        final Set<String> written = new TreeSet<>();

        Cell(Shape shape) {
            this.shape = shape;
        }

        Cell copy() {
            Cell copy = new Cell(shape);
            copy.begins = begins;
            copy.values.putAll(values);
            copy.written.addAll(written);
            return copy;
        }
    }

    static final class Refused extends RuntimeException {}

    final Map<Key, Cell[]> rows = new LinkedHashMap<>();

    /** The earliest time that a purge has kept, or -1 before the first. */
    int horizon = -1;

    Grid copy() {
        Grid copy = new Grid();
        copy.horizon = horizon;
        rows.forEach((key, cells) -> copy.rows.put(
                key,
                Arrays.stream(cells)
                        .map(cell -> cell == null ? null : cell.copy())
                        .toArray(Cell[]::new)));
        return copy;
    }

    Cell[] row(Key key) {
        return rows.computeIfAbsent(key, unused -> new Cell[INSTANTS]);
    }

    Cell at(Key key, int time) {
        return time >= END || !rows.containsKey(key) ? null : rows.get(key)[time];
    }

    static Key vertex(long id) {
        return new Key(ElementKind.VERTEX, id);
    }

    int endOfLife(Key key, int time) {
        int end = time + 1;
        while (continues(key, end)) {
            end++;
        }
        return end;
    }

    /** The edges at a vertex at one instant. */
    List<Key> edges(Key vertex, int time) {
        return rows.keySet().stream()
                .filter(key -> vertex.kind() == ElementKind.VERTEX && key.kind() == ElementKind.EDGE)
                .filter(key -> at(key, time) != null)
                .filter(key -> at(key, time).shape.out() == vertex.id()
                        || at(key, time).shape.in() == vertex.id())
                .toList();
    }

    void set(Key key, int time, String name, Object value) {
        int end = endOfLife(key, time);
        for (int t = time; t < end && (t == time || !at(key, t).written.contains(name)); t++) {
            at(key, t).values.compute(name, (unused, old) -> value);
        }
        at(key, time).written.add(name);
    }

    void set(Key key, int from, int to, String name, Object value) {
        for (int t = from; t < to; t++) {
            Cell cell = at(key, t);
            if (cell != null) {
                cell.values.compute(name, (unused, old) -> value);
                cell.written.remove(name);
                if (t == from || cell.begins) {
                    cell.written.add(name);
                }
            }
        }
        if (continues(key, to)) {
            at(key, to).written.add(name);
        }
    }

    void add(Key key, Shape shape, int time) {
        int end = room(shape, time, END);
        int later = time;
        while (later < end && at(key, later) == null) {
            later++;
        }
        join(key, shape, time, later < end ? later + 1 : end, false);
    }

    void add(Key key, Shape shape, int from, int to, int earliest) {
        int end = room(shape, from, to);
        boolean follows = from > earliest && adjoins(key, shape, from - 1, from);
        join(key, shape, follows ? from - 1 : from, adjoins(key, shape, end, end) ? end + 1 : end, false);
    }

    void keep(Key key, int from, int to) {
        Shape shape = at(key, from).shape;
        int end = room(shape, from, to);
        join(key, shape, from, adjoins(key, shape, end, end) ? end + 1 : end, true);
    }

    void drop(Key key, int time) {
        int end = endOfLife(key, time);
        for (int t = time + 1; t < end; t++) {
            for (Key edge : edges(key, t)) {
                if (at(edge, t).begins || !at(edge, t).written.isEmpty()) {
                    throw new Refused();
                }
            }
            if (!at(key, t).written.isEmpty()) {
                throw new Refused();
            }
        }
        drop(key, time, end);
    }

    void drop(Key key, int from, int to) {
        dropEdges(key, from, to);
        for (int t = from; t < to; t++) {
            clear(key, t);
        }
    }

    void dropEdges(Key vertex, int from, int to) {
        for (int t = from; t < to; t++) {
            for (Key edge : edges(vertex, t)) {
                clear(edge, t);
            }
        }
    }

    void erase(Key key) {
        rows.remove(key);
        dropEdges(key, 0, END);
    }

    private void clear(Key key, int time) {
        row(key)[time] = null;
        if (continues(key, time + 1)) {
            Cell next = at(key, time + 1);
            next.begins = true;
            next.written.addAll(next.values.keySet());
        }
    }

    private boolean continues(Key key, int time) {
        return at(key, time) != null && !at(key, time).begins;
    }

    /** Whether the same element is there at a time, and its ends live across the start of an instant. */
    private boolean adjoins(Key key, Shape shape, int time, int seam) {
        return at(key, time) != null
                && at(key, time).shape.equals(shape)
                && (shape.out() == null
                        || (continues(vertex(shape.out()), seam) && continues(vertex(shape.in()), seam)));
    }

    private int room(Shape shape, int from, int to) {
        return shape.out() == null
                ? to
                : Math.min(to, Math.min(endOfLife(vertex(shape.out()), from), endOfLife(vertex(shape.in()), from)));
    }

    /** Makes one life of a period. Where a life ended in it, its keys end too, unless the gaps are to keep them. */
    private void join(Key key, Shape shape, int from, int to, boolean keepValues) {
        Cell[] cells = row(key);
        boolean isNew = cells[from] == null;
        Set<String> writtenInLife = new TreeSet<>();
        Set<String> remembered = new TreeSet<>();
        for (int t = from; !isNew && t >= 0 && (t == from || !cells[t + 1].begins); t--) {
            writtenInLife.addAll(cells[t].written);
            remembered.addAll(t > horizon ? cells[t].written : t == horizon ? cells[t].values.keySet() : Set.of());
        }
        for (int t = from; t < to; t++) {
            boolean isGap = cells[t] == null;
            if (isGap) {
                cells[t] = new Cell(shape);
                if (keepValues) {
                    cells[t].values.putAll(cells[t - 1].values);
                }
            } else if (!cells[t].shape.equals(shape)) {
                throw new Refused();
            }
            Set<String> own = new TreeSet<>(cells[t].written);
            if (t > from && (cells[t].begins || (isGap && !keepValues))) {
                if (!remembered.containsAll(writtenInLife)) {
                    throw new Edit.Unmodelled();
                }
                cells[t].written.addAll(writtenInLife);
                writtenInLife.clear();
            }
            writtenInLife.addAll(own);
            remembered.addAll(t == horizon ? cells[t].values.keySet() : own);
            cells[t].begins = t == from && (isNew || cells[t].begins);
        }
    }
}
