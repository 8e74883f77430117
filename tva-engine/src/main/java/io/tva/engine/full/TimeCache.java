package io.tva.engine.full;

import io.tva.engine.value.ByteReader;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The commits and times that were last asked about, for all snapshots. Threads share the slots without locks, since what
 * they hold is immutable and stays true.
 */
final class TimeCache {
    private static final int SLOTS = 256;

    private final @Nullable Moment[] moments = new Moment[SLOTS];
    private final AtomicReferenceArray<@Nullable Commit> commits = new AtomicReferenceArray<>(SLOTS);

    /** The last version at or before a time, which must lie before that of a commit that has been applied. */
    long versionAt(Database database, long time) {
        database.checkOpen();
        int slot = (int) HashCommon.mix(time) & (SLOTS - 1);
        Moment moment = moments[slot];
        if (moment == null || moment.time != time) {
            byte[] stored = database.first(Keys.time(time), Keys.TABLE);
            moment = new Moment(time, stored == null ? 0 : new ByteReader(stored).readUnsigned());
            moments[slot] = moment;
        }
        return moment.version;
    }

    /** As {@link Commit#upTo}. */
    Commit commitAt(Database database, long version) {
        database.checkOpen();
        int slot = (int) version & (SLOTS - 1);
        Commit commit = commits.get(slot);
        if (commit == null || commit.version() != version) {
            commit = Commit.upTo(database, version);
            commits.set(slot, commit);
        }
        return commit;
    }

    private record Moment(long time, long version) {}
}
