package io.tva.engine.topology;

import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Builds all the edge lists of one direction at once, each at its exact size, in a topology that nothing uses yet.
 *
 * <p>Putting each version straight into its list would miss the cache every time. So versions are first appended to a
 * <em>pile</em> for their range of vertices, and each pile is then dealt into its lists while those fit in the cache. A
 * pile is freed as its lists are made, so the whole needs little more memory than its result.
 */
public final class ListBuilder {
    /** Few enough that the end of every pile stays in the cache. */
    private static final int PILE_BITS = 9;

    private static final int VERTEX = 0;
    private static final int NEIGHBOUR = 1;
    private static final int EDGE = 2;
    private static final int START = 3;
    private static final int END = 4;
    private static final int LABEL = 5;
    private static final int LARGEST_CHUNK = 512;
    private static final int[] NO_CHUNK = {};

    private final Topology topology;
    private final Direction direction;
    private final int shift;

    /** How many ints a version takes in a pile: it has an end and a label only if those vary. */
    private final int ints;

    private final List<List<int[]>> chunks = new ArrayList<>();

    /** By pile: its last chunk, and how much of that is used. */
    private final int[][] tails;

    private final int[] used;
    private int lastStart;
    private boolean inOrder = true;
    private int lastLabel;

    public ListBuilder(Topology topology, Direction direction, int vertices, boolean anyEnds, boolean severalLabels) {
        ints = severalLabels ? LABEL + 1 : anyEnds ? END + 1 : START + 1;
        this.topology = topology;
        this.direction = direction;
        shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(vertices) - PILE_BITS);
        tails = new int[(vertices >>> shift) + 1][];
        used = new int[tails.length];
        for (int pile = 0; pile < tails.length; pile++) {
            tails[pile] = NO_CHUNK;
            chunks.add(new ArrayList<>(0));
        }
    }

    /** Adds a version of an edge. Edges must come in ascending order. */
    public void add(int vertex, int label, int neighbour, int edge, int start, int end) {
        int pile = vertex >>> shift;
        int[] chunk = tails[pile];
        int at = used[pile];
        if (at == chunk.length) {
            chunk = grow(pile);
            at = 0;
        }
        chunk[at + VERTEX] = vertex;
        chunk[at + NEIGHBOUR] = neighbour;
        chunk[at + EDGE] = edge;
        chunk[at + START] = start;
        if (ints > END) {
            chunk[at + END] = end;
        }
        if (ints > LABEL) {
            chunk[at + LABEL] = label;
        }
        assert ints > END || end == Versions.NARROW_OPEN : "The caller said that no version ends";
        used[pile] = at + ints;
        inOrder &= start >= lastStart;
        lastStart = start;
        lastLabel = label;
    }

    private int[] grow(int pile) {
        tails[pile] = new int[Math.min(LARGEST_CHUNK * ints, Math.max(4 * ints, 2 * tails[pile].length))];
        chunks.get(pile).add(tails[pile]);
        return tails[pile];
    }

    /** Makes the lists, and hands them to the topology. */
    public void finish() {
        for (int pile = 0; pile < tails.length; pile++) {
            List<int[]> full = chunks.set(pile, List.of());
            if (!full.isEmpty()) {
                full.set(full.size() - 1, Arrays.copyOf(tails[pile], used[pile]));
                tails[pile] = NO_CHUNK;
                deal(pile << shift, full);
            }
        }
    }

    private void deal(int firstVertex, List<int[]> pile) {
        long[] keys = ints > LABEL ? numberLists(pile) : null;
        int base = keys == null ? firstVertex : 0;
        int[] sizes = new int[keys == null ? 1 << shift : keys.length];
        for (int[] chunk : pile) {
            count(chunk, base, sizes);
        }
        int[][] lists = new int[sizes.length][];
        for (int list = 0; list < lists.length; list++) {
            lists[list] = sizes[list] == 0 ? NO_CHUNK : Slots.allocate(sizes[list]);
        }
        Arrays.fill(sizes, 0);
        for (int[] chunk : pile) {
            fill(chunk, base, lists, sizes);
        }
        for (int list = 0; list < lists.length; list++) {
            if (sizes[list] > 0) {
                int vertex = keys == null ? firstVertex + list : (int) (keys[list] >>> Integer.SIZE);
                int label = keys == null ? lastLabel : (int) keys[list];
                int[] slots = inOrder ? lists[list] : sorted(lists[list]);
                topology.restoreList(direction, vertex, SparseArray.ofFullSlots(slots, label));
            }
        }
    }

    /** Replaces each version's vertex by the number of its list, and returns each list's vertex and label. */
    private long[] numberLists(List<int[]> pile) {
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        numbers.defaultReturnValue(-1);
        LongArrayList keys = new LongArrayList();
        for (int[] chunk : pile) {
            for (int at = 0; at < chunk.length; at += ints) {
                long key = (long) chunk[at + VERTEX] << Integer.SIZE | chunk[at + LABEL];
                int number = numbers.putIfAbsent(key, keys.size());
                if (number < 0) {
                    number = keys.size();
                    keys.add(key);
                }
                chunk[at + VERTEX] = number;
            }
        }
        return keys.toLongArray();
    }

    private void count(int[] chunk, int base, int[] sizes) {
        for (int at = 0; at < chunk.length; at += ints) {
            sizes[chunk[at + VERTEX] - base]++;
        }
    }

    private void fill(int[] chunk, int base, int[][] lists, int[] sizes) {
        for (int at = 0; at < chunk.length; at += ints) {
            int list = chunk[at + VERTEX] - base;
            Slots.set(
                    lists[list],
                    sizes[list]++,
                    chunk[at + NEIGHBOUR],
                    chunk[at + EDGE],
                    chunk[at + START],
                    ints > END ? chunk[at + END] : Versions.NARROW_OPEN);
        }
    }

    /** Slots that came in order of edge, in the order of start and edge. */
    private static int[] sorted(int[] slots) {
        int size = Slots.capacity(slots);
        int ascending = 1;
        while (ascending < size && Slots.start(slots, ascending - 1) <= Slots.start(slots, ascending)) {
            ascending++;
        }
        if (ascending == size) {
            return slots;
        }
        long[] order = new long[size];
        Arrays.setAll(order, slot -> (long) Slots.start(slots, slot) << Integer.SIZE | slot);
        Arrays.sort(order);
        int[] result = Slots.allocate(size);
        for (int i = 0; i < size; i++) {
            int slot = (int) order[i];
            Slots.set(
                    result,
                    i,
                    Slots.neighbour(slots, slot),
                    Slots.edge(slots, slot),
                    Slots.start(slots, slot),
                    Slots.end(slots, slot));
        }
        return result;
    }
}
