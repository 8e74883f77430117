package io.tva.engine.correction;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.tx.Transaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random transaction, which can be played on a store and on a {@link Grid}. */
final class Edit {
    static final List<String> KEYS = List.of("x", "y", "z");

    /**
     * A grid cannot tell the outcome. A drop at the very time of a write leaves a version that lasts no time, for which it has no
     * cell. And where lives are joined, the store may no longer know of a key that only purged versions had.
     */
    static final class Unmodelled extends RuntimeException {}

    /** Another transaction has changed what this one relies on. */
    static final class Stale extends RuntimeException {}

    enum When {
        COMMIT_TIME,
        MOMENT,
        PERIOD
    }

    private enum Verb {
        DROP,
        REPLACE,
        KEEP,
        SET,
        ADD
    }

    private record Step(Verb verb, Grid.Key key, Grid.Shape shape, Map<String, Object> values) {}

    final When when;
    final int from;
    final int to;
    private final int earliest;
    private final List<Step> steps = new ArrayList<>();

    /** Its choices come from the grid as it was when the transaction began. */
    Edit(Random random, Grid known, int earliest, int last, int vertices, int edges) {
        this.earliest = earliest;
        int pick = random.nextInt(10);
        when = pick < 2 ? When.COMMIT_TIME : pick < 7 ? When.MOMENT : When.PERIOD;
        int latest = Math.min(Grid.END - 2, last + (random.nextInt(3) == 0 ? 2 : 0));
        from = when == When.COMMIT_TIME || random.nextInt(5) == 0 ? latest : random.nextInt(earliest, latest + 1);
        to = when != When.PERIOD || random.nextInt(4) == 0 ? Grid.END : random.nextInt(from + 1, latest + 2);
        Grid view = known.copy();
        for (int drops = Math.max(0, random.nextInt(7) - 4); drops > 0; drops--) {
            chooseDrop(random, view, randomKey(random, vertices, edges));
        }
        List<Grid.Key> keys = Stream.generate(() -> randomKey(random, vertices, edges))
                .limit(random.nextInt(steps.isEmpty() ? 1 : 0, 5))
                .distinct()
                .filter(key -> !touched().contains(key))
                .sorted(Comparator.comparing(Grid.Key::kind))
                .toList();
        keys.forEach(key -> chooseWrite(random, view, key, vertices));
        steps.sort(Comparator.comparing(step -> step.verb == Verb.KEEP ? Verb.SET : step.verb));
    }

    Set<Grid.Key> touched() {
        return steps.stream().map(Step::key).collect(Collectors.toSet());
    }

    /** Those that it surely leaves a trace of. To keep an element may take nothing, and so may replacing it by a bare one. */
    Set<Grid.Key> written() {
        return steps.stream()
                .filter(step -> step.verb != Verb.KEEP && !(step.verb == Verb.REPLACE && step.values.isEmpty()))
                .map(Step::key)
                .collect(Collectors.toSet());
    }

    void play(Transaction tx) {
        switch (when) {
            case COMMIT_TIME -> tx.setCommitTime(from);
            case MOMENT -> tx.effective(from, Transaction.UNTIL_NEXT_WRITE);
            case PERIOD -> tx.effective(from, to == Grid.END ? Transaction.FOR_GOOD : to);
        }
        for (Step step : steps) {
            ElementKind kind = step.key.kind();
            int handle = tx.find(kind, step.key.id());
            assertThat(handle == Elements.NONE).as("%s", step).isEqualTo(step.verb == Verb.ADD);
            if (step.verb == Verb.DROP || step.verb == Verb.REPLACE) {
                tx.drop(kind, handle);
            } else if (step.verb == Verb.KEEP) {
                tx.keep(kind, handle);
            }
            if (step.verb == Verb.ADD || step.verb == Verb.REPLACE) {
                handle = kind == ElementKind.VERTEX
                        ? tx.addVertex(step.key.id(), step.shape.label())
                        : tx.addEdge(
                                step.key.id(),
                                step.shape.label(),
                                tx.find(ElementKind.VERTEX, step.shape.out()),
                                tx.find(ElementKind.VERTEX, step.shape.in()));
            }
            for (Map.Entry<String, Object> value : step.values.entrySet()) {
                if (value.getValue() == null) {
                    tx.removeProperty(kind, handle, value.getKey());
                } else {
                    tx.setProperty(kind, handle, value.getKey(), value.getValue());
                }
            }
        }
    }

    /** Returns the grid after this transaction. */
    Grid play(Grid before, int last) {
        Grid grid = before.copy();
        boolean isPeriod = when == When.PERIOD && (from <= last || to < Grid.END);
        for (Step step : steps) {
            Grid.Key key = step.key;
            if ((grid.at(key, from) == null) != (step.verb == Verb.ADD) || !endsExist(grid, step.shape)) {
                throw new Stale();
            }
            Map<String, Object> values = new HashMap<>(step.values);
            if (step.verb == Verb.DROP || step.verb == Verb.REPLACE) {
                drop(grid, step, isPeriod, values);
            } else if (step.verb == Verb.KEEP && isPeriod) {
                grid.keep(key, from, to);
            } else if (step.verb == Verb.ADD && isPeriod) {
                grid.add(key, step.shape, from, to, earliest);
            } else if (step.verb == Verb.ADD) {
                if (from >= last && before.at(key, from) != null) {
                    // The present path makes an update of an edge that comes back as it was.
                    throw new Unmodelled();
                }
                grid.add(key, step.shape, from);
            }
            int end = step.verb == Verb.ADD ? Math.min(to, grid.endOfLife(key, from)) : to;
            values.forEach((name, value) -> {
                if (isPeriod) {
                    grid.set(key, from, end, name, value);
                } else if (when != When.COMMIT_TIME
                        || !Objects.equals(value, grid.at(key, from).values.get(name))) {
                    grid.set(key, from, name, value);
                }
            });
        }
        return grid;
    }

    private void drop(Grid grid, Step step, boolean isPeriod, Map<String, Object> values) {
        Grid.Key key = step.key;
        List<Grid.Key> ended = new ArrayList<>(grid.edges(key, from));
        if (step.verb == Verb.DROP) {
            ended.add(key);
        }
        if (isPeriod) {
            if (step.verb == Verb.DROP) {
                grid.drop(key, from, to);
            } else {
                grid.dropEdges(key, from, to);
            }
        } else {
            for (Grid.Key each : ended) {
                if (grid.at(each, from).begins || !grid.at(each, from).written.isEmpty()) {
                    throw new Unmodelled();
                }
            }
            (step.verb == Verb.DROP ? List.of(key) : ended).forEach(each -> grid.drop(each, from));
        }
        if (step.verb == Verb.REPLACE) {
            for (int t = from; t < (isPeriod ? to : from + 1); t++) {
                if (grid.at(key, t) != null) {
                    grid.at(key, t).values.keySet().forEach(name -> values.putIfAbsent(name, step.values.get(name)));
                }
            }
        }
    }

    private boolean endsExist(Grid grid, Grid.Shape shape) {
        return shape.out() == null
                || (grid.at(Grid.vertex(shape.out()), from) != null && grid.at(Grid.vertex(shape.in()), from) != null);
    }

    private void chooseDrop(Random random, Grid view, Grid.Key key) {
        Grid.Cell cell = view.at(key, from);
        if (cell == null
                || touched().contains(key)
                || view.edges(key, from).stream().anyMatch(touched()::contains)) {
            return;
        }
        boolean replaces = key.kind() == ElementKind.VERTEX && random.nextInt(5) == 0;
        Map<String, Object> values = replaces ? randomValues(random) : new HashMap<>();
        if (replaces && when == When.PERIOD) {
            // Which keys a period clears is the store's business. A grid agrees with it if all are named.
            KEYS.forEach(name -> values.putIfAbsent(name, null));
        }
        steps.add(new Step(replaces ? Verb.REPLACE : Verb.DROP, key, cell.shape, values));
        view.dropEdges(key, from, from + 1);
        view.row(key)[from] = replaces ? cell : null;
    }

    private void chooseWrite(Random random, Grid view, Grid.Key key, int vertices) {
        Grid.Cell cell = view.at(key, from);
        Map<String, Object> values = randomValues(random);
        if (cell != null) {
            boolean keeps = when == When.PERIOD && random.nextInt(3) == 0;
            if (keeps || !values.isEmpty()) {
                steps.add(new Step(keeps ? Verb.KEEP : Verb.SET, key, cell.shape, values));
            }
            return;
        }
        // An id mostly comes back as it was, and most edges meet at vertex 0.
        Random source = random.nextInt(8) == 0 ? random : new Random(key.id() * 7919);
        String label = source.nextInt(3) == 0 ? "a" : "b";
        Grid.Shape shape = key.kind() == ElementKind.VERTEX
                ? new Grid.Shape(label, null, null)
                : new Grid.Shape(label, (long) Math.max(0, source.nextInt(-2, vertices)), source.nextLong(vertices));
        if (endsExist(view, shape)) {
            steps.add(new Step(Verb.ADD, key, shape, values));
            view.row(key)[from] = new Grid.Cell(shape);
        }
    }

    private static Grid.Key randomKey(Random random, int vertices, int edges) {
        return random.nextBoolean()
                ? Grid.vertex(random.nextInt(vertices))
                : new Grid.Key(ElementKind.EDGE, random.nextInt(edges));
    }

    private static Map<String, Object> randomValues(Random random) {
        Map<String, Object> values = new HashMap<>();
        for (int count = random.nextInt(3); count > 0; count--) {
            values.put(KEYS.get(random.nextInt(KEYS.size())), random.nextInt(5) == 0 ? null : random.nextLong(3));
        }
        return values;
    }

    @Override
    public String toString() {
        return when + " " + from + ".." + to + " " + steps;
    }
}
