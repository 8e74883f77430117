package io.tva.engine.time;

import io.tva.engine.array.PackedLongs;

/**
 * The time of each version. Times never decrease, and versions may share one.
 *
 * <p>Readers pass the newest version they may see, which was appended before they learned of it.
 */
public final class Timeline {
    private final PackedLongs times = new PackedLongs();

    public void append(int version, long time) {
        times.set(version - 1, time);
    }

    public long timeOf(int version) {
        return times.get(version - 1);
    }

    /** The last version up to {@code newest} that was committed at or before {@code time}, or 0 if none was. */
    public int versionAt(long time, int newest) {
        int low = 0;
        int high = newest;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (timeOf(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
