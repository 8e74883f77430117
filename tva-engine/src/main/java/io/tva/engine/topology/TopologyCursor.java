package io.tva.engine.topology;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import org.jspecify.annotations.Nullable;

/**
 * Scans a vertex's lists. Each list is a series of <em>stretches</em> of {@link Slots}: a sparse array's prefix, a
 * bucket, a chain, or part of a spill run. A stretch is filtered 64 slots at a time into a mask, which {@link #next}
 * consumes bit by bit.
 */
final class TopologyCursor implements AdjacencyCursor {
    /** Unbroken spans of matches that are this long on average are quicker to copy whole than slot by slot. */
    private static final int LONG_SPAN = 12;

    /** Searching a longer list for one neighbour takes more time than looking at that neighbour's list. */
    private static final int LONG_LIST = 128;

    private static final int[] NO_SLOTS = Slots.allocate(0);
    private static final Bucket[] NO_BUCKETS = {};
    private static final SpillRun[] NO_RUNS = {};

    private final Kernels kernels;
    private final boolean skipping;
    private final VertexMap outgoing;
    private final VertexMap incoming;
    private final int snapshot;

    private int from;
    private int to;
    private int wanted;
    private int firstEdge;

    /** The neighbour that was asked for. It differs from {@link #wanted} if the edges are read from its side. */
    private int towards;

    // What is left after the present stretch: the vertex's other lists, the table's buckets and the bucket's runs.
    private VertexMap.@Nullable ByLabel lists;
    private int nextList;
    private Bucket[] buckets = NO_BUCKETS;
    private int nextBucket;
    private SpillRun[] runs = NO_RUNS;
    private int nextRun;
    private int nextOffset;

    private int[] slots = NO_SLOTS;
    private SpillRun.@Nullable Columns endTree;
    private boolean allOverlap;

    /** The run that the stretch stands in for, whose living version is looked up only for start() or end(). */
    private @Nullable SpillRun standsInFor;

    private int[] standIn = NO_SLOTS;

    private int position;
    private int limit;

    private int block;
    private long mask;
    private int slot;

    /** Receives what was loaded only to bring it into the cache, so that the compiler keeps the loads. */
    int touched;

    TopologyCursor(Kernels kernels, boolean skipping, VertexMap outgoing, VertexMap incoming, int snapshot) {
        this.kernels = kernels;
        this.skipping = skipping;
        this.outgoing = outgoing;
        this.incoming = incoming;
        this.snapshot = snapshot;
    }

    @Override
    public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
        this.from = (int) Math.min(from, snapshot);
        this.to = (int) Math.min(to, snapshot + 1L);
        this.wanted = neighbour;
        this.towards = neighbour;
        lists = null;
        nextBucket = buckets.length;
        nextRun = runs.length;
        position = limit;
        mask = 0;
        if (from < to) {
            VertexMap map = direction == Direction.OUT ? outgoing : incoming;
            Object entry = label == Names.ANY ? map.entry(vertex) : map.list(vertex, label);
            if (neighbour != Elements.NONE && entry instanceof int[] own && Slots.capacity(own) > LONG_LIST) {
                entry = shorterSide(own, vertex, direction);
            }
            if (entry instanceof VertexMap.ByLabel several) {
                lists = several;
                nextList = 0;
            } else if (entry != null) {
                enterList(entry);
            }
        }
    }

    /** Both ends list every version of an edge, so the wanted neighbour's list may be searched for the vertex instead. */
    private @Nullable Object shorterSide(int[] own, int vertex, Direction direction) {
        Object other = (direction == Direction.OUT ? incoming : outgoing).list(wanted, SparseArray.label(own));
        if (other instanceof int[] sparse && sparse.length >= own.length) {
            return own;
        }
        wanted = vertex;
        return other;
    }

    @Override
    public void prefetch(int[] vertices, int first, int end, Direction direction, int label) {
        VertexMap map = direction == Direction.OUT ? outgoing : incoming;
        int sum = 0;
        for (int i = first; i < end; i++) {
            if ((label == Names.ANY ? map.entry(vertices[i]) : map.list(vertices[i], label)) instanceof int[] sparse) {
                // The header, and the first and last of the starts.
                sum += sparse[0] + sparse[Slots.startsAt(sparse) - 1] + sparse[Slots.endsAt(sparse) - 1];
            }
        }
        touched += sum;
    }

    @Override
    public boolean skipEdgesBelow(int edge) {
        firstEdge = edge;
        return true;
    }

    @Override
    public boolean next() {
        if (mask == 0 && !refill()) {
            return false;
        }
        slot = block + Long.numberOfTrailingZeros(mask);
        mask &= mask - 1;
        return true;
    }

    @Override
    public int edge() {
        return Slots.edge(slots, slot);
    }

    @Override
    public int neighbour() {
        return towards == Elements.NONE ? Slots.neighbour(slots, slot) : towards;
    }

    @Override
    public long start() {
        findVersion();
        return Slots.start(slots, slot);
    }

    @Override
    public long end() {
        findVersion();
        return Versions.endSeenFrom(snapshot, Slots.end(slots, slot));
    }

    @Override
    public long count() {
        long count = Long.bitCount(mask);
        mask = 0;
        do {
            if (takesAll()) {
                count += limit - position;
                position = limit;
            }
            while (position < limit) {
                count += Long.bitCount(nextBlock());
            }
        } while (nextStretch());
        return count;
    }

    @Override
    public int fill(boolean neighbours, int[] into, int at, int end) {
        if (neighbours && towards != wanted) {
            return AdjacencyCursor.super.fill(true, into, at, end);
        }
        int filled = at;
        while (filled < end) {
            int column = neighbours ? Slots.neighboursAt() : Slots.edgesAt(slots);
            if (mask != 0) {
                filled = drainMask(column + block, into, filled, end);
            } else if (position >= limit) {
                if (!nextStretch()) {
                    break;
                }
            } else if (takesAll()) {
                int length = Math.min(limit - position, end - filled);
                System.arraycopy(slots, column + position, into, filled, length);
                position += length;
                filled += length;
            } else {
                mask = nextBlock();
            }
        }
        return filled;
    }

    /** Copies the block's matches from a column, as many as fit, and returns the position after them. */
    private int drainMask(int first, int[] into, int at, int end) {
        int[] source = slots;
        long bits = mask;
        int filled = at;
        int matches = Long.bitCount(bits);
        int spans = Long.bitCount(bits & ~(bits << 1));
        if (matches <= end - at && (spans == 1 || spans * LONG_SPAN <= matches)) {
            while (bits != 0) {
                int start = Long.numberOfTrailingZeros(bits);
                int length = Long.numberOfTrailingZeros(~(bits >>> start));
                System.arraycopy(source, first + start, into, filled, length);
                filled += length;
                bits &= bits + Long.lowestOneBit(bits);
            }
        } else {
            for (int last = Math.min(end, at + matches); filled < last; bits &= bits - 1) {
                into[filled++] = source[first + Long.numberOfTrailingZeros(bits)];
            }
        }
        mask = bits;
        return filled;
    }

    /** Whether every slot of the stretch matches. */
    private boolean takesAll() {
        return allOverlap && wanted == Elements.NONE && firstEdge == 0;
    }

    private void findVersion() {
        if (standsInFor != null) {
            slots = standsInFor.columns().slots;
            slot = SparseArray.startedBy(kernels, slots, from, VersionSearch.NO_HINT) - 1;
            standsInFor = null;
        }
    }

    private boolean refill() {
        while (mask == 0 && (position < limit || nextStretch())) {
            mask = nextBlock();
        }
        return mask != 0;
    }

    /** Moves to the stretch's next block, if it has one, and returns its matches. */
    private long nextBlock() {
        if (endTree != null) {
            position = Math.min(limit, endTree.skipEnded(position, from));
        }
        if (wanted != Elements.NONE && limit - position > Kernels.BLOCK) {
            position = kernels.skipUnequal(slots, Slots.neighboursAt() + position, limit - position, wanted)
                    - Slots.neighboursAt();
        }
        int count = Math.min(Kernels.BLOCK, limit - position);
        block = position;
        position += count;
        return count > 0 ? filter(count) : 0;
    }

    private long filter(int count) {
        long found = wanted == Elements.NONE
                ? Kernels.firstBits(count)
                : kernels.within(slots, Slots.neighboursAt() + block, count, wanted, wanted);
        if (firstEdge > 0 && found != 0) {
            found &= kernels.within(slots, Slots.edgesAt(slots) + block, count, firstEdge, Integer.MAX_VALUE);
        }
        if (allOverlap || found == 0) {
            return found;
        }
        if ((found & (found - 1)) == 0) {
            int only = block + Long.numberOfTrailingZeros(found);
            return Slots.start(slots, only) < to && Slots.end(slots, only) > from ? found : 0;
        }
        return found
                & kernels.overlapping(
                        slots, Slots.startsAt(slots) + block, Slots.endsAt(slots) + block, count, from, to);
    }

    private boolean nextStretch() {
        if (nextRun < runs.length) {
            enterRun(runs[nextRun++]);
        } else if (nextBucket < buckets.length) {
            Bucket bucket = HopscotchTable.bucket(buckets, nextBucket++);
            enter(bucket.slots, 0, bucket.capacity, false);
            runs = bucket.runs();
            nextRun = 0;
            nextOffset = VersionSearch.NO_HINT;
        } else if (lists != null && nextList < lists.size()) {
            enterList(lists.list(nextList++));
        } else {
            return false;
        }
        return true;
    }

    private void enterList(Object list) {
        if (list instanceof int[] sparse && wanted != Elements.NONE) {
            // Few slots will match, so it is quicker to test their lifecycles than to search the starts first.
            enter(sparse, 0, SparseArray.size(sparse), false);
        } else if (list instanceof int[] sparse) {
            int size = SparseArray.size(sparse);
            boolean noneEnded = SparseArray.noneEndedBy(sparse, from);
            // The filter reads the starts anyway, and a search of a short list would only make it wait for them first.
            boolean filtersAll = !noneEnded && size <= Kernels.BLOCK;
            enter(
                    sparse,
                    0,
                    filtersAll ? size : SparseArray.startedBy(kernels, sparse, to - 1, VersionSearch.NO_HINT),
                    noneEnded);
        } else if (wanted == Elements.NONE) {
            buckets = ((HopscotchTable) list).buckets();
            nextBucket = 0;
            endTree = null;
        } else {
            enterChain(((HopscotchTable) list).bucketOf(wanted));
        }
    }

    private void enterChain(Bucket bucket) {
        int first = bucket.first(wanted, to);
        if (first != Bucket.NONE) {
            int last = bucket.lastBefore(first, wanted, to);
            boolean onlyLast = !bucket.isOverlapping() && Slots.start(bucket.slots, last) <= from;
            enter(bucket.slots, onlyLast ? last : first, last + 1, false);
            return;
        }
        int run = bucket.runIndex(wanted);
        endTree = null;
        if (run != Bucket.NONE) {
            nextOffset = VersionSearch.NO_HINT;
            enterRun(bucket.runs()[run]);
        }
    }

    /** Makes a stretch of at most one slot from what the run itself knows, without a search of its versions. */
    private void enterAsOneEdge(SpillRun run) {
        int edge = run.firstEdgeAt(from);
        standIn = standIn == NO_SLOTS ? Slots.allocate(1) : standIn;
        Slots.set(standIn, 0, run.neighbour, edge, from, to);
        enter(standIn, 0, edge == Elements.NONE ? 0 : 1, true);
        standsInFor = run;
        nextOffset = VersionSearch.NO_HINT;
    }

    private void enterRun(SpillRun run) {
        if (to - from == 1 && run.hasOneEdgeUpTo(from)) {
            enterAsOneEdge(run);
            return;
        }
        SpillRun.Columns columns = run.columns();

        int started = SparseArray.startedBy(kernels, columns.slots, to - 1, nextOffset);
        nextOffset = skipping && started > 0 ? columns.nextOffsets[started - 1] : VersionSearch.NO_HINT;
        if (SparseArray.noneEndedBy(columns.slots, from)) {
            enter(columns.slots, 0, started, true);
        } else if (run.isOverlapping()) {
            enter(columns.slots, 0, started, false);
            endTree = columns;
        } else {
            int startedByFrom = to - from == 1 ? started : SparseArray.startedBy(kernels, columns.slots, from, started);
            enter(columns.slots, Math.max(0, startedByFrom - 1), started, false);
        }
    }

    private void enter(int[] stretch, int first, int end, boolean needsNoFilter) {
        slots = stretch;
        position = first;
        limit = end;
        allOverlap = needsNoFilter;
        standsInFor = null;
        endTree = null;
    }
}
