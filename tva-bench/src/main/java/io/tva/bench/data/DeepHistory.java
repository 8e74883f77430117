package io.tva.bench.data;

import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * A synthetic graph in which every vertex and every edge has the same number of versions. The updates come in a random
 * order, so at any time the rows are at different points of their histories. Vertices and edges are numbered together as
 * rows, vertices first. A row's number is its id, and commit n is at n milliseconds.
 */
public final class DeepHistory {
    public static final String KEY = "value";
    public static final int VALUES = 1000;
    public static final int HUB_DEGREE = 100;

    private static final int UPDATES_PER_COMMIT = 20;
    private static final long SEED = 13;

    private final int vertices;
    private final int depth;
    private final int[] targets;
    private final int[] updatedRows;
    private final int[] newValues;
    /** For each commit after the first, the index just past its last update. */
    private final IntArrayList commitEnds = new IntArrayList();

    /** Has half as many edges as vertices. They all leave the first vertices, the hubs. */
    public DeepHistory(int vertices, int depth) {
        this.vertices = Math.max(2 * HUB_DEGREE, vertices);
        this.depth = depth;
        Random random = new Random(SEED);
        targets = random.ints((long) hubs() * HUB_DEGREE, 0, this.vertices).toArray();
        int[] values = firstValues();
        updatedRows = new int[values.length * (depth - 1)];
        Arrays.setAll(updatedRows, update -> update % values.length);
        IntArrays.shuffle(updatedRows, random);
        newValues = new int[updatedRows.length];
        IntSet inCommit = new IntOpenHashSet();
        for (int update = 0; update < updatedRows.length; update++) {
            int row = updatedRows[update];
            // Two updates of a row in one commit would make only one version, and an unchanged value would make none.
            if (inCommit.size() == UPDATES_PER_COMMIT || inCommit.contains(row)) {
                commitEnds.add(update);
                inCommit.clear();
            }
            inCommit.add(row);
            values[row] = (values[row] + 1 + random.nextInt(VALUES - 1)) % VALUES;
            newValues[update] = values[row];
        }
        commitEnds.add(updatedRows.length);
    }

    public int hubs() {
        return vertices / (2 * HUB_DEGREE);
    }

    public int edges() {
        return targets.length;
    }

    /** The vertex that an edge reaches, counting edges from 0. Edge n leaves vertex {@code n / HUB_DEGREE}. */
    public int target(int edge) {
        return targets[edge];
    }

    public int commits() {
        return 1 + commitEnds.size();
    }

    /** The sum of the values of all vertices or all edges just after a commit, found by replaying the updates. */
    public long sum(ElementKind kind, int commit) {
        int[] values = firstValues();
        for (int update = 0, end = commit < 2 ? 0 : commitEnds.getInt(commit - 2); update < end; update++) {
            values[updatedRows[update]] = newValues[update];
        }
        return kind == ElementKind.VERTEX
                ? Arrays.stream(values, 0, vertices).asLongStream().sum()
                : Arrays.stream(values, vertices, values.length).asLongStream().sum();
    }

    /** The store must be empty. */
    public void into(Store store) {
        int[] values = firstValues();
        Transaction first = store.begin();
        for (int row = 0; row < values.length; row++) {
            int edge = row - vertices;
            int handle = edge < 0
                    ? first.addVertex((long) row, "vertex")
                    : first.addEdge((long) row, "edge", find(first, edge / HUB_DEGREE), find(first, targets[edge]));
            first.setProperty(kind(row), handle, KEY, values[row]);
        }
        commit(first, 1);
        for (int commit = 0, update = 0; commit < commitEnds.size(); commit++) {
            Transaction transaction = store.begin();
            for (; update < commitEnds.getInt(commit); update++) {
                int row = updatedRows[update];
                transaction.setProperty(kind(row), find(transaction, row), KEY, newValues[update]);
            }
            commit(transaction, commit + 2);
        }
        // Waits for the background migrations.
        store.stats();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%,d vertices and %,d edges with %,d versions each", vertices, targets.length, depth);
    }

    private int[] firstValues() {
        int[] values = new int[vertices + targets.length];
        Arrays.setAll(values, row -> row % VALUES);
        return values;
    }

    private ElementKind kind(int row) {
        return row < vertices ? ElementKind.VERTEX : ElementKind.EDGE;
    }

    private int find(Transaction transaction, int row) {
        return transaction.find(kind(row), (long) row);
    }

    private static void commit(Transaction transaction, int number) {
        transaction.setCommitTime(number * 1000L);
        transaction.commit();
    }
}
