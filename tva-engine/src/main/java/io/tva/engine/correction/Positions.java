package io.tva.engine.correction;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * The one axis on which stored versions and late writes are ordered. This is part of the file format.
 *
 * <p>Each microsecond has a slot for each commit at that time, and one more. So version {@code v} has the slot
 * {@code time + v}, and a late write shares the slot of the last commit at its time, or else takes the spare one. A
 * position is twice a slot, shifted to be positive. The odd position after it ends a life that lasts no time.
 *
 * <p>A position before the last commit's time means the same for ever, since no commit can be added before it.
 */
public final class Positions {
    /** Times further than this from 1970, some 36,000 years, all count as this far. */
    public static final long FURTHEST_TIME = 1L << 60;

    private static final int REMEMBERED = 32;

    private final Snapshot stored;
    private final long last;

    /** Queries ask about the same few positions again and again. Races are harmless, since an entry never changes. */
    private final @Nullable Known[] known = new Known[REMEMBERED];

    private record Known(long position, long version) {}

    public Positions(Snapshot stored) {
        this.stored = stored;
        this.last = ofVersion(stored.version());
    }

    /** That of a commit, which need not be in the store yet. */
    public static long ofCommit(long time, long version) {
        return 2 * (FURTHEST_TIME + clamp(time) + version);
    }

    /** That of the snapshot's newest version. */
    long last() {
        return last;
    }

    /** Also takes 0 and {@link Versions#OPEN}, which stay as they are. */
    public long ofVersion(long version) {
        return ofVersion(stored, version);
    }

    static long ofVersion(Snapshot stored, long version) {
        return version == 0 || version == Versions.OPEN ? version : ofCommit(stored.timeOf(version), version);
    }

    /** The first position at a time. */
    public long firstAt(long time) {
        return ofCommit(time, (time == Long.MIN_VALUE ? 0 : stored.versionAt(time - 1)) + 1);
    }

    /** Where a late write at a time goes. */
    public long ofWrite(long time) {
        long version = stored.versionAt(time);
        return ofCommit(time, version > 0 && stored.timeOf(version) == time ? version : version + 1);
    }

    /** The last position at a time, where a read sees all that happened at it. */
    public long lastAt(long time) {
        long version = stored.versionAt(time);
        long position = ofCommit(time, version + 1) + 1;
        known[place(position)] = new Known(position, version);
        return position;
    }

    /** The last stored version at or before a position, or 0. */
    public long versionAt(long position) {
        if (position >= last) {
            return stored.version();
        }
        Known entry = known[place(position)];
        if (entry == null || entry.position != position) {
            entry = new Known(position, search(position));
            known[place(position)] = entry;
        }
        return entry.version;
    }

    public long timeOf(long position) {
        long version = versionAt(position);
        boolean isCommit = version > 0 && ofVersion(version) >> 1 == position >> 1;
        return isCommit ? stored.timeOf(version) : (position >> 1) - FURTHEST_TIME - version - 1;
    }

    /** The stored versions that overlap a range of positions end here. */
    long endOfRange(long from, long to) {
        return from >= to ? 0 : versionAt(to - 1) + 1;
    }

    private long search(long position) {
        // The version's time is its slot less its number, so two lookups by time leave few versions to search.
        long slot = (position >> 1) - FURTHEST_TIME;
        long high = stored.versionAt(slot - 1);
        long low = slot - high < -FURTHEST_TIME ? 0 : Math.min(high, stored.versionAt(slot - high));
        while (low < high) {
            long middle = (low + high + 1) >>> 1;
            if (ofVersion(middle) <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static int place(long position) {
        return (int) HashCommon.mix(position) & (REMEMBERED - 1);
    }

    private static long clamp(long time) {
        return Math.max(-FURTHEST_TIME, Math.min(FURTHEST_TIME, time));
    }
}
