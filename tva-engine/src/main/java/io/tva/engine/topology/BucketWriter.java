package io.tva.engine.topology;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import java.util.function.IntPredicate;

/** Inserts into a {@link Bucket}: in place where there is room, or else by hopping, growing or spilling. */
final class BucketWriter {
    private static final double FULL = 0.85;
    private static final double AFTER_REHASH = 0.6;
    /** Below this load, a failed hop is the fault of clustered chains, and more room would be wasted. */
    private static final double WORTH_GROWING = 0.55;

    private static final int FEWEST_HOMES = 8;

    private BucketWriter() {}

    static Bucket empty(Kernels kernels, int hop) {
        return new Bucket(kernels, hop, FEWEST_HOMES);
    }

    /** Adds a version after all others of its neighbour. Returns the bucket to publish, this one or its replacement. */
    static Bucket add(Bucket bucket, int neighbour, int edge, int start, int end) {
        int first = bucket.first(neighbour, Versions.NARROW_OPEN);
        int run = first == Bucket.NONE ? bucket.runIndex(neighbour) : Bucket.NONE;
        if (run != Bucket.NONE) {
            SpillRun[] runs = bucket.runs();
            runs[run].append(edge, start, end, run + 1 < runs.length ? runs[run + 1].size() : VersionSearch.NO_HINT);
            return bucket;
        }
        boolean tooLong = first != Bucket.NONE && bucket.chainLength(first) == Bucket.LONGEST_CHAIN;
        if (!tooLong && bucket.used() < FULL * bucket.homes()) {
            int low = first == Bucket.NONE ? bucket.home(neighbour) : bucket.latest(first) + 1;
            int vacant = bucket.firstVacant(low);
            if (vacant >= low + bucket.hop) {
                bucket = bucket.draft();
                vacant = Hopper.pull(bucket, vacant, low);
            }
            if (vacant != Bucket.NONE) {
                bucket.put(vacant, first, neighbour, edge, start, end);
                return bucket;
            }
        }
        if (tooLong || bucket.used() < WORTH_GROWING * bucket.homes()) {
            bucket = bucket.draft();
            bucket.spill(neighbour, first);
        } else {
            bucket = rehash(bucket, Math.max(homesFor(bucket.used()), bucket.homes() * 5 / 4), any -> true);
        }
        return add(bucket, neighbour, edge, start, end);
    }

    /** Ends the version of an edge that began at {@code start}. */
    static void close(Bucket bucket, int neighbour, int edge, int start, int end) {
        int first = bucket.first(neighbour, Versions.NARROW_OPEN);
        if (first == Bucket.NONE) {
            bucket.runs()[bucket.runIndex(neighbour)].close(edge, start, end);
            return;
        }
        int slot = bucket.latest(first);
        while (Slots.edge(bucket.slots, slot) != edge || Slots.start(bucket.slots, slot) != start) {
            if (slot == first) {
                throw new IllegalStateException("Edge " + edge + " has no slot for its version " + start);
            }
            slot -= bucket.front(slot);
        }
        Slots.setEnd(bucket.slots, slot, end);
    }

    /** A draft with only the neighbours that pass a test. */
    static Bucket part(Bucket bucket, IntPredicate keep) {
        int kept = 0;
        for (int slot = 0; slot < bucket.capacity; slot++) {
            kept += !bucket.isVacant(slot) && keep.test(Slots.neighbour(bucket.slots, slot)) ? 1 : 0;
        }
        return rehash(bucket, homesFor(kept), keep);
    }

    private static int homesFor(int versions) {
        return Math.max(FEWEST_HOMES, (int) (versions / AFTER_REHASH));
    }

    /** Homes depend on the size, so every version is inserted afresh; left to right keeps each chain in order. */
    private static Bucket rehash(Bucket old, int homes, IntPredicate keep) {
        Bucket bucket = old.emptyWithHomes(homes);
        boolean skippedRun = false;
        for (SpillRun run : old.runs()) {
            boolean kept = keep.test(run.neighbour);
            if (kept) {
                bucket.adopt(run, skippedRun);
            }
            skippedRun = !kept;
        }
        int[] slots = old.slots;
        for (int slot = 0; slot < old.capacity; slot++) {
            int neighbour = Slots.neighbour(slots, slot);
            if (!old.isVacant(slot) && keep.test(neighbour)) {
                bucket = add(
                        bucket, neighbour, Slots.edge(slots, slot), Slots.start(slots, slot), Slots.end(slots, slot));
            }
        }
        return bucket;
    }
}
