package io.tva.engine.topology;

import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A hot vertex's edges of one label and direction, hashed by neighbour, with each neighbour's versions close together
 * and in order of time.
 *
 * <p>The table is cut into small {@link Bucket}s, because an insert that has to hop replaces its bucket by a copy.
 * That bounds the copy, whatever the degree, and leaves readers undisturbed.
 *
 * <p>Publication rule: a bucket is replaced by one release store, and the array of buckets by one volatile store. What
 * was replaced never changes again, and stays right for the snapshots that were taken before.
 */
final class HopscotchTable {
    private static final VarHandle BUCKET = MethodHandles.arrayElementVarHandle(Bucket[].class);

    final int label;
    private final int bucketSlots;
    private volatile Bucket[] buckets;
    /** Slots in use and runs, which is what makes a bucket expensive to copy. */
    private long weight;

    private boolean published;

    HopscotchTable(Kernels kernels, Tuning tuning, int label) {
        this.label = label;
        this.bucketSlots = tuning.bucketSlots();
        this.buckets = new Bucket[] {BucketWriter.empty(kernels, tuning.hopDistance())};
    }

    /** The buckets as they are now, to be read through {@link #bucket}. They hold all that earlier snapshots need. */
    Bucket[] buckets() {
        return buckets;
    }

    static Bucket bucket(Bucket[] buckets, int index) {
        return (Bucket) BUCKET.getAcquire(buckets, index);
    }

    Bucket bucketOf(int neighbour) {
        Bucket[] all = buckets;
        return bucket(all, index(neighbour, all.length));
    }

    /** Until this is called the table is private to its builder, and hops in place. */
    void markPublished() {
        published = true;
        for (Bucket bucket : buckets) {
            bucket.markPublished();
        }
    }

    void add(int neighbour, int edge, int start, int end) {
        Bucket[] all = buckets;
        int index = index(neighbour, all.length);
        Bucket before = all[index];
        weight -= weight(before);
        Bucket after = BucketWriter.add(before, neighbour, edge, start, end);
        weight += weight(after);
        if (after != before) {
            BUCKET.setRelease(all, index, sealed(after));
        }
        if (weight > (long) bucketSlots * all.length) {
            split(all);
        }
    }

    void close(int neighbour, int edge, int start, int end) {
        BucketWriter.close(bucketOf(neighbour), neighbour, edge, start, end);
    }

    void countHopDistances(long[] counts) {
        Bucket[] all = buckets;
        for (int index = 0; index < all.length; index++) {
            Bucket bucket = bucket(all, index);
            for (int slot = 0; slot < bucket.capacity; slot++) {
                if (!bucket.isVacant(slot)) {
                    int front = bucket.front(slot);
                    counts[front != 0 ? front : slot - bucket.home(Slots.neighbour(bucket.slots, slot))]++;
                }
            }
        }
    }

    private void split(Bucket[] old) {
        Bucket[] doubled = new Bucket[2 * old.length];
        weight = 0;
        for (int i = 0; i < doubled.length; i++) {
            int index = i;
            doubled[i] = sealed(BucketWriter.part(old[i % old.length], n -> index(n, doubled.length) == index));
            weight += weight(doubled[i]);
        }
        buckets = doubled;
    }

    private Bucket sealed(Bucket bucket) {
        if (published) {
            bucket.markPublished();
        }
        return bucket;
    }

    private static int weight(Bucket bucket) {
        return bucket.used() + bucket.runs().length;
    }

    private static int index(int neighbour, int bucketCount) {
        return (int) (Bucket.hash(neighbour) >>> Integer.SIZE) & (bucketCount - 1);
    }
}
