package io.tva.engine.time;

import io.tva.engine.array.PackedLongs;
import java.util.Arrays;

/**
 * The time of each version. Times never decrease, and versions may share one.
 *
 * <p>One thread appends, and readers take no lock. Each reader passes the newest version of its snapshot, which was
 * appended before that snapshot was published, and reads nothing beyond it.
 */
public final class Timeline {
    private static final int GROUP_BITS = 5;
    private static final int GROUP = 1 << GROUP_BITS;
    private static final int WORTH_GUESSING = 256;
    private static final int NEAR = 16;

    private final PackedLongs times = new PackedLongs();
    /** The time of every 32nd version. A search starts here, because these are few enough to stay in the CPU's cache. */
    private volatile long[] milestones = new long[GROUP];

    public void append(int version, long time) {
        times.set(version - 1, time);
        if (version % GROUP == 0) {
            int group = version >>> GROUP_BITS;
            if (group >= milestones.length) {
                milestones = Arrays.copyOf(milestones, 2 * group);
            }
            long[] grown = milestones;
            grown[group] = time;
        }
    }

    public long timeOf(int version) {
        return times.get(version - 1);
    }

    /** The last version up to {@code newest} that was committed at or before {@code time}, or 0 if none was. */
    public int versionAt(long time, int newest) {
        int version = groupAt(milestones, newest >>> GROUP_BITS, time) << GROUP_BITS;
        for (int remaining = Math.min(GROUP, newest - version + 1); remaining > 1; remaining -= remaining >>> 1) {
            int middle = version + (remaining >>> 1);
            version = timeOf(middle) <= time ? middle : version;
        }
        return version;
    }

    /** The last of the milestones from 1 to {@code last} that is at or before a time, or 0. */
    private static int groupAt(long[] milestones, int last, long time) {
        int group = 0;
        int remaining = last + 1;
        if (last >= WORTH_GUESSING && milestones[1] <= time && time < milestones[last]) {
            // One step of interpolation search. It saves most of the binary search where commits come at a steady rate,
            // and costs two loads where they do not.
            double share =
                    ((double) time - (double) milestones[1]) / ((double) milestones[last] - (double) milestones[1]);
            int low = Math.max(0, Math.min(last - NEAR, (int) (share * last) - NEAR / 2));
            if ((low == 0 || milestones[low] <= time) && time < milestones[low + NEAR]) {
                group = low;
                remaining = NEAR;
            }
        }
        for (; remaining > 1; remaining -= remaining >>> 1) {
            int middle = group + (remaining >>> 1);
            group = milestones[middle] <= time ? middle : group;
        }
        return group;
    }
}
