package io.tva.engine.topology;

import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A chain that outgrew its bucket: all versions of all edges to one neighbour, contiguous and in order of start.
 *
 * <p>All those versions hash to the same home slot, so a long chain would make each insert hop through all the others. Here an insert is an append.
 * A search finds what had started by bisection, or by galloping from a NextOffset hint. It finds what had not yet ended
 * through a tree of the greatest end in each block of slots, unless the lifecycles are disjoint.
 *
 * <p>Publication rule: the slots follow that of a {@link SparseArray}, and larger arrays come in one volatile store.
 */
final class SpillRun {
    private static final int BLOCK_BITS = 6;
    private static final int FAN_BITS = 4;
    private static final int FAN = 1 << FAN_BITS;

    final int neighbour;
    private volatile Columns columns;
    private volatile boolean overlapping;

    // Like slots, these are written without fences: each change is to or from a version above every snapshot.
    private int firstEdge = Elements.NONE;
    private int firstEdgeStart = Versions.NARROW_OPEN;
    private int firstEdgeEnd;
    private int secondEdgeStart = Versions.NARROW_OPEN;

    SpillRun(int neighbour) {
        this.neighbour = neighbour;
        this.columns = new Columns(SparseArray.create(Names.UNKNOWN), new int[0]);
    }

    /** The arrays as they are now. They stay right for any snapshot that was taken before. */
    Columns columns() {
        return columns;
    }

    /** Whether there have been parallel edges, alive at once. */
    boolean isOverlapping() {
        return overlapping;
    }

    /** Whether no other edge than the first had started by a version. Then {@link #firstEdgeAt} is the whole answer. */
    boolean hasOneEdgeUpTo(int version) {
        return secondEdgeStart > version;
    }

    /** The first edge if it was alive at a version, or {@link Elements#NONE}. Its versions leave no gap between them. */
    int firstEdgeAt(int version) {
        return firstEdgeStart <= version && version < firstEdgeEnd ? firstEdge : Elements.NONE;
    }

    int size() {
        return SparseArray.size(columns.slots);
    }

    void append(int edge, int start, int end, int nextOffset) {
        Columns target = columns;
        int slot = SparseArray.size(target.slots);
        if (slot > 0 && Slots.end(target.slots, slot - 1) > start) {
            overlapping = true;
        }
        if (slot == 0) {
            firstEdge = edge;
            firstEdgeStart = start;
        }
        if (edge == firstEdge) {
            assert slot == 0 || firstEdgeEnd == start : "An edge's versions must leave no gap";
            firstEdgeEnd = end;
        } else if (start < secondEdgeStart) {
            secondEdgeStart = start;
        }
        int[] slots = SparseArray.append(target.slots, neighbour, edge, start, end);
        if (slots != target.slots) {
            target = new Columns(slots, target.nextOffsets);
            columns = target;
        }
        target.nextOffsets[slot] = nextOffset;
        target.raise(slot, end);
    }

    void close(int edge, int start, int end) {
        Columns target = columns;
        if (edge == firstEdge) {
            firstEdgeEnd = end;
        }
        target.lower(SparseArray.close(target.slots, edge, start, end));
    }

    /** Points each version's hint into the run that now follows this one in scans. */
    void linkTo(SpillRun next) {
        Columns mine = columns;
        int[] theirs = next.columns.slots;
        int theirSize = next.size();
        int started = 0;
        for (int slot = 0; slot < size(); slot++) {
            while (started < theirSize && Slots.start(theirs, started) <= Slots.start(mine.slots, slot)) {
                started++;
            }
            mine.nextOffsets[slot] = started;
        }
    }

    /** The slots, their hints and the tree of ends, which are replaced together when the run grows. */
    static final class Columns {
        final int[] slots;
        final int[] nextOffsets;
        private final int[][] greatestEnds;

        private Columns(int[] slots, int[] oldNextOffsets) {
            this.slots = slots;
            this.nextOffsets = Arrays.copyOf(oldNextOffsets, Slots.capacity(slots));
            List<int[]> levels = new ArrayList<>();
            int width = ((Slots.capacity(slots) - 1) >>> BLOCK_BITS) + 1;
            levels.add(new int[width]);
            while (width > FAN) {
                width = ((width - 1) >>> FAN_BITS) + 1;
                levels.add(new int[width]);
            }
            this.greatestEnds = levels.toArray(int[][]::new);
            for (int slot = SparseArray.size(slots) - 1; slot >= 0; slot--) {
                raise(slot, Slots.end(slots, slot));
            }
        }

        /** The first slot of the first block from {@code slot}'s on that holds an end after {@code version}. */
        int skipEnded(int slot, int version) {
            int block = search(0, slot >>> BLOCK_BITS, version);
            return block < 0 ? Integer.MAX_VALUE : Math.max(slot, block << BLOCK_BITS);
        }

        private int search(int level, int from, int version) {
            int found = firstInGroup(greatestEnds[level], from, version);
            if (found >= 0 || level + 1 == greatestEnds.length) {
                return found;
            }
            int group = search(level + 1, (from >>> FAN_BITS) + 1, version);
            return group < 0 ? group : firstInGroup(greatestEnds[level], group << FAN_BITS, version);
        }

        private static int firstInGroup(int[] level, int from, int version) {
            for (int i = from; i < Math.min(level.length, (from | (FAN - 1)) + 1); i++) {
                if (level[i] > version) {
                    return i;
                }
            }
            return -1;
        }

        private void raise(int slot, int end) {
            int node = slot >>> BLOCK_BITS;
            for (int level = 0; level < greatestEnds.length && greatestEnds[level][node] < end; level++) {
                greatestEnds[level][node] = end;
                node >>>= FAN_BITS;
            }
        }

        private void lower(int slot) {
            int node = slot >>> BLOCK_BITS;
            int first = Slots.endsAt(slots) + (node << BLOCK_BITS);
            int greatest = greatest(slots, first, 1 << BLOCK_BITS);
            for (int level = 0; level < greatestEnds.length && greatestEnds[level][node] != greatest; level++) {
                greatestEnds[level][node] = greatest;
                node >>>= FAN_BITS;
                greatest = greatest(greatestEnds[level], node << FAN_BITS, FAN);
            }
        }

        private static int greatest(int[] values, int from, int count) {
            int greatest = 0;
            for (int i = from; i < Math.min(values.length, from + count); i++) {
                greatest = Math.max(greatest, values[i]);
            }
            return greatest;
        }
    }
}
