package io.tva.spark.backup;

import io.tva.engine.read.Horizon;
import io.tva.engine.time.Timeline;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The times of a backup's commits up to a version. Those of the checkpoint are read as they are needed. */
final class CommitTimes extends PartialSnapshot {
    private final Backup backup;
    private final int checkpointed;
    private final Timeline logged;
    private final long version;

    /** @param logged the times of the log's commits, of which the first has the number 1 */
    CommitTimes(Backup backup, Timeline logged, long version) {
        this.backup = backup;
        this.checkpointed = Math.toIntExact(backup.contents.version());
        this.logged = logged;
        this.version = version;
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public Horizon horizon() {
        return backup.contents.horizon();
    }

    @Override
    public CommitTimes upTo(long earlier) {
        return new CommitTimes(backup, logged, earlier);
    }

    @Override
    public long timeOf(long commit) {
        try {
            return commit > checkpointed
                    ? logged.timeOf((int) commit - checkpointed)
                    : backup.timeline().timeOf((int) commit);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long versionAt(long time) {
        int inLog = version > checkpointed ? logged.versionAt(time, (int) version - checkpointed) : 0;
        try {
            return inLog > 0 || checkpointed == 0
                    ? (long) checkpointed + inLog
                    : Math.min(version, backup.timeline().versionAt(time));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
