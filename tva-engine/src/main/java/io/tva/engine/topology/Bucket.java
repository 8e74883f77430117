package io.tva.engine.topology;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * One bucket of a {@link HopscotchTable}: {@link Slots}, their hop info, and the chains that have spilled.
 *
 * <pre>
 * info: control[capacity] | front[capacity] | back[capacity] | latest[capacity]
 * </pre>
 *
 * A <em>chain</em> is the versions of the edges to one neighbour, left to right in order of start. Its first version
 * lies less than H after the neighbour's home, and each other at most H after the one before. A control byte is seven
 * bits of the hash, or {@link #VACANT}. Front and back are the distances to the previous and the next version, and zero
 * at the chain's ends. At the first version, latest is the distance to the last.
 *
 * <p>Publication rule: once published, a bucket changes only by filling a vacant slot or setting an end. Whatever moves slots works on a
 * {@link #draft}, so a reader never meets a half-moved slot and may pause for as long as it likes.
 */
final class Bucket {
    static final int NONE = -1;

    /** Keeps the latest pointer, at most this many hops of 16, within a byte. */
    static final int LONGEST_CHAIN = 16;

    private static final byte VACANT = (byte) 0x80;
    private static final SpillRun[] NO_RUNS = {};
    /** Slots after the last home, into which chains can extend. */
    private static final int TAIL = 16;

    final int[] slots;
    final int capacity;
    final int hop;
    private final Kernels kernels;
    private final byte[] info;
    private SpillRun[] runs = NO_RUNS;
    private int used;
    private boolean overlapping;
    private boolean published;

    Bucket(Kernels kernels, int hop, int homes) {
        this.kernels = kernels;
        this.hop = hop;
        this.capacity = homes + TAIL;
        this.slots = Slots.allocateVacant(capacity);
        this.info = new byte[4 * capacity];
        Arrays.fill(info, 0, capacity, VACANT);
    }

    private Bucket(Bucket original) {
        this.kernels = original.kernels;
        this.hop = original.hop;
        this.capacity = original.capacity;
        this.slots = original.slots.clone();
        this.info = original.info.clone();
        this.runs = original.runs;
        this.used = original.used;
        this.overlapping = original.overlapping;
    }

    /** Bits 0 to 31 pick the home, 32 to 56 the bucket, and the top seven are the control byte. */
    static long hash(int neighbour) {
        return HashCommon.murmurHash3(neighbour + 1L);
    }

    /** This bucket if no reader can see it yet, or else a copy. */
    Bucket draft() {
        return published ? new Bucket(this) : this;
    }

    Bucket emptyWithHomes(int homes) {
        return new Bucket(kernels, hop, homes);
    }

    void markPublished() {
        published = true;
    }

    int homes() {
        return capacity - TAIL;
    }

    int used() {
        return used;
    }

    int home(int neighbour) {
        return (int) ((Integer.toUnsignedLong((int) hash(neighbour)) * homes()) >>> Integer.SIZE);
    }

    boolean isVacant(int slot) {
        return info[slot] == VACANT;
    }

    int front(int slot) {
        return info[capacity + slot];
    }

    int back(int slot) {
        return info[2 * capacity + slot];
    }

    int latest(int first) {
        return first + (info[3 * capacity + first] & 0xFF);
    }

    /** Whether any chain here has had parallel edges, alive at once. */
    boolean isOverlapping() {
        return overlapping;
    }

    SpillRun[] runs() {
        return runs;
    }

    int runIndex(int neighbour) {
        for (int i = 0; i < runs.length; i++) {
            if (runs[i].neighbour == neighbour) {
                return i;
            }
        }
        return NONE;
    }

    /** The first slot of a neighbour's chain if it started before {@code to}, or {@link #NONE}. It may lie after its home. */
    int first(int neighbour, int to) {
        int home = home(neighbour);
        for (int found = matches(neighbour, home, home + hop - 1); found != 0; found &= found - 1) {
            int slot = home + Integer.numberOfTrailingZeros(found);
            if (isOlder(slot, neighbour, to)) {
                return slot;
            }
        }
        return NONE;
    }

    /**
     * The last slot that started before {@code to} in the chain that {@link #first} found: a bisection, by windows of
     * control bytes. Versions lie at most a window apart, so a window with no older version has none to its right.
     */
    int lastBefore(int first, int neighbour, int to) {
        int last = first;
        int high = latest(first);
        while (last < high) {
            int middle = (last + high + 1) >>> 1;
            int older = NONE;
            for (int found = matches(neighbour, middle, high); found != 0; found &= found - 1) {
                int slot = middle + Integer.numberOfTrailingZeros(found);
                older = isOlder(slot, neighbour, to) ? slot : older;
            }
            if (older == NONE) {
                high = middle - 1;
            } else {
                last = older;
            }
        }
        return last;
    }

    /** The first vacant slot from {@code from} on, or {@link #NONE}. */
    int firstVacant(int from) {
        for (int at = from; at < capacity; at += Kernels.CONTROL_WINDOW) {
            int found = clip(kernels.matchControls(info, at, VACANT), capacity - at);
            if (found != 0) {
                return at + Integer.numberOfTrailingZeros(found);
            }
        }
        return NONE;
    }

    int chainLength(int first) {
        int length = 1;
        for (int slot = first; back(slot) != 0; slot += back(slot)) {
            length++;
        }
        return length;
    }

    /** Fills a vacant slot, as the new last version of the chain at {@code first} or as a new chain. */
    void put(int slot, int first, int neighbour, int edge, int start, int end) {
        assert isVacant(slot) : "Only a vacant slot may be filled in place";
        Slots.set(slots, slot, neighbour, edge, start, end);
        info[slot] = tag(neighbour);
        used++;
        if (first != NONE) {
            int previous = latest(first);
            overlapping |= Slots.end(slots, previous) > start;
            assert slot - previous <= hop : "A version must lie within the hop distance of the one before";
            link(previous, slot);
            info[3 * capacity + first] = (byte) (slot - first);
        }
    }

    /** Moves a version right, to a vacant slot before its successor, mending all that pointed at it. Drafts only. */
    void move(int from, int to) {
        assert !published && isVacant(to) : "Versions may move only in a draft, and to a vacant slot";
        int previous = from - front(from);
        int next = from + back(from);
        int first = from;
        while (front(first) != 0) {
            first -= front(first);
        }
        int last = latest(first) == from ? to : latest(first);
        Slots.set(
                slots,
                to,
                Slots.neighbour(slots, from),
                Slots.edge(slots, from),
                Slots.start(slots, from),
                Slots.end(slots, from));
        info[to] = info[from];
        vacate(from);
        if (previous == from) {
            first = to;
        } else {
            link(previous, to);
        }
        if (next != from) {
            link(to, next);
        }
        info[3 * capacity + first] = (byte) (last - first);
    }

    /** Moves a neighbour's chain, if it has one, into a new run. Drafts only. */
    void spill(int neighbour, int first) {
        SpillRun run = new SpillRun(neighbour);
        for (int slot = first; slot != NONE; ) {
            run.append(
                    Slots.edge(slots, slot), Slots.start(slots, slot), Slots.end(slots, slot), VersionSearch.NO_HINT);
            int next = back(slot) == 0 ? NONE : slot + back(slot);
            vacate(slot);
            used--;
            slot = next;
        }
        adopt(run, true);
    }

    /** Adds a run after the others. Drafts only. */
    void adopt(SpillRun run, boolean newNeighbours) {
        assert !published : "Runs may be added only to a draft";
        if (newNeighbours && runs.length > 0) {
            runs[runs.length - 1].linkTo(run);
        }
        runs = Arrays.copyOf(runs, runs.length + 1);
        runs[runs.length - 1] = run;
    }

    private void link(int earlier, int later) {
        assert later > earlier : "A chain must run from left to right";
        info[2 * capacity + earlier] = (byte) (later - earlier);
        info[capacity + later] = (byte) (later - earlier);
    }

    private void vacate(int slot) {
        assert !published : "Slots may be vacated only in a draft";
        Slots.vacate(slots, slot);
        info[slot] = VACANT;
        for (int section = 1; section < 4; section++) {
            info[section * capacity + slot] = 0;
        }
    }

    private boolean isOlder(int slot, int neighbour, int to) {
        return Slots.neighbour(slots, slot) == neighbour && Slots.start(slots, slot) < to;
    }

    /** The slots in one window from {@code from}, and none after {@code last}, with the neighbour's control byte. */
    private int matches(int neighbour, int from, int last) {
        return clip(kernels.matchControls(info, from, tag(neighbour)), last - from + 1);
    }

    private static int clip(int mask, int length) {
        return length < Kernels.CONTROL_WINDOW ? mask & ((1 << length) - 1) : mask;
    }

    private static byte tag(int neighbour) {
        return (byte) (hash(neighbour) >>> 57);
    }
}
