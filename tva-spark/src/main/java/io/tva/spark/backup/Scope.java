package io.tva.spark.backup;

import io.tva.engine.correction.Positions;
import io.tva.engine.read.Horizon;
import java.io.Serializable;

/**
 * The part of the history that a table shows: one moment, or every version from a moment on.
 *
 * @param known the last commit that counts
 * @param isCorrected whether corrections up to that commit apply. Otherwise it shows what was stored
 * @param version the last stored version at the moment
 * @param position the moment among {@link Positions}
 * @param earliest no row starts before this time
 */
public record Scope(long known, boolean isHistory, boolean isCorrected, long version, long position, long earliest)
        implements Serializable {

    /** What was the present just after a commit. A correction has stored its effect on that. */
    static Scope ofVersion(CommitTimes commits) {
        long version = commits.version();
        return new Scope(version, false, false, version, new Positions(commits).ofVersion(version), Long.MIN_VALUE);
    }

    static Scope ofTime(CommitTimes commits, boolean isCorrected, long time) {
        long version = commits.versionAt(time);
        return isCorrected && version < commits.version()
                ? new Scope(
                        commits.version(), false, true, version, new Positions(commits).lastAt(time), Long.MIN_VALUE)
                : ofVersion(commits.upTo(version));
    }

    /** It begins at the horizon of the snapshot that the engine reads by time, as an exported history does. */
    static Scope ofHistory(CommitTimes commits, boolean isCorrected) {
        Horizon horizon = commits.horizon();
        if (horizon.equals(Horizon.NONE)) {
            return new Scope(commits.version(), true, isCorrected, 0, 0, Long.MIN_VALUE);
        }
        Positions positions = new Positions(commits);
        long first = isCorrected
                ? Math.min(positions.firstAt(horizon.time()), positions.ofVersion(commits.version()))
                : positions.ofVersion(horizon.version());
        return new Scope(
                commits.version(), true, isCorrected, positions.versionAt(first), first, positions.timeOf(first));
    }

    /** The last stored version that it shows. */
    long lastVersion() {
        return isHistory ? known : version;
    }
}
