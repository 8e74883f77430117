package io.tva.engine.tx;

import io.tva.engine.commit.ChangeWriter;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.Effective;
import io.tva.engine.correction.Positions;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.RevisionCodec;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a transaction into the record of the next commit: an ordinary one, or a correction. */
final class RecordMaker {
    private static final long FURTHEST_AHEAD = 60 * Micros.PER_SECOND;

    private RecordMaker() {}

    /**
     * Returns null if the transaction leaves nothing to store.
     *
     * @param definedNames how many names the earlier records have defined
     * @param now the clock's time
     * @param recordedAt the clock's time, or when the batch began, so that all its commits share one
     * @throws ConflictException if another transaction got there first
     */
    static @Nullable CommitRecord make(Transaction tx, Snapshot latest, int definedNames, long now, long recordedAt) {
        ConflictCheck.run(tx, latest);
        ChangeWriter changes = new ChangeWriter();
        Names names = latest.names();
        for (int code = definedNames, known = names.size(); code < known; code++) {
            changes.name(code, names.name(code));
        }
        int preamble = changes.size();
        long last = lastTime(latest);
        Effective effective = tx.effective();
        long time;
        byte[] revisions;
        if (effective != null && effective.corrects(last)) {
            // The present has to lie after every period, so one that ends after the last commit moves the time on.
            time = effective.hasEnd() ? Math.max(last, effective.to()) : last;
            revisions = LateWrites.resolve(tx, ((Correctable) latest).corrected(), time, changes);
        } else {
            revisions = NetEffect.write(tx, latest, changes);
            time = effective != null ? effective.from() : timeFor(tx, latest, now, last);
        }
        List<Revision> copied = tx.copiedRevisions();
        revisions = copied == null ? revisions : RevisionCodec.encode(copied);
        if (changes.size() == preamble && revisions.length == 0 && copied == null) {
            return null;
        }
        Long chosen = tx.commitTime();
        if (chosen != null) {
            checkCommitTime(chosen, latest, now);
        }
        Object info = tx.commitInfo();
        if (info != null) {
            changes.info(info);
        }
        long recorded = Objects.requireNonNullElse(tx.recorded(), recordedAt);
        recorded = latest.version() == 0 ? recorded : Math.max(recorded, latest.recorded(latest.version()));
        return changes.toRecord(
                Versions.narrowNew(latest.version() + 1),
                time,
                new CommitNote(recorded == time ? null : recorded, tx.user(), revisions));
    }

    static void checkCommitTime(long time, Snapshot latest, long now) {
        long last = lastTime(latest);
        if (time < last) {
            throw new IllegalArgumentException("The commit time " + Micros.format(time)
                    + " is before the last commit's, " + Micros.format(last)
                    + ". Commit times never go back: to write at an earlier time, use effective(t)");
        }
        checkHorizon("commit", time, latest);
        if (time > last) {
            checkNotAhead("commit", time, now);
        }
    }

    static void checkEffective(Effective effective, Snapshot latest, long now) {
        if (effective.isPeriod() && effective.to() <= effective.from()) {
            throw new IllegalArgumentException("The effective period " + effective + " does not end after it starts");
        }
        checkHorizon("effective", effective.from(), latest);
        long last = lastTime(latest);
        long latestTime = effective.hasEnd() ? effective.to() : effective.from();
        if (latestTime > last) {
            checkNotAhead("effective", latestTime, now);
        }
        if (effective.from() <= -Positions.FURTHEST_TIME && effective.corrects(last)) {
            throw new IllegalArgumentException("A correction can reach back to "
                    + Micros.format(-Positions.FURTHEST_TIME) + ", and " + effective + " is earlier");
        }
    }

    private static void checkHorizon(String what, long time, Snapshot latest) {
        if (time < latest.horizon().time()) {
            throw new IllegalArgumentException("The " + what + " time " + Micros.format(time) + " is before "
                    + Micros.format(latest.horizon().time()) + ", up to which the history was purged");
        }
    }

    private static void checkNotAhead(String what, long time, long now) {
        if (time > now + FURTHEST_AHEAD) {
            throw new IllegalArgumentException("The " + what + " time " + Micros.format(time)
                    + " is more than a minute ahead of the clock, which shows " + Micros.format(now));
        }
    }

    private static long lastTime(Snapshot latest) {
        return latest.version() == 0 ? Long.MIN_VALUE : latest.timeOf(latest.version());
    }

    private static long timeFor(Transaction tx, Snapshot latest, long now, long last) {
        Long chosen = tx.commitTime();
        return chosen != null ? chosen : Math.max(Math.max(now, latest.horizon().time()), last + 1);
    }
}
