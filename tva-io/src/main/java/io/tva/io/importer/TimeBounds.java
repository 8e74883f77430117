package io.tva.io.importer;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.io.value.BadValue;
import java.time.Instant;

/**
 * The range of times that an import may write, in epoch microseconds.
 *
 * @param now the time of the import, which is after the last commit
 */
record TimeBounds(long lastCommit, long purgedBefore, long now, boolean refusesLate) {
    /** How far in the future a row may be. It is a little under the minute that the store allows for clock skew. */
    private static final long CLOCK_SKEW = 55 * Micros.PER_SECOND;

    static TimeBounds of(Snapshot stored, ImportOptions options) {
        long lastCommit = stored.version() == 0 ? Long.MIN_VALUE : stored.timeOf(stored.version());
        return new TimeBounds(
                lastCommit,
                stored.horizon().time(),
                Math.max(Micros.of(Instant.now()), lastCommit + 1),
                options.late == ImportOptions.Late.REFUSE);
    }

    long checkStart(long time) {
        if (time < lastCommit && refusesLate) {
            throw new BadValue("is " + Micros.format(time) + ", before the store's last commit at "
                    + Micros.format(lastCommit)
                    + "; without --late refuse, it would be stored as a correction");
        }
        if (time < purgedBefore) {
            throw new BadValue("is " + Micros.format(time) + ", but the store's history was purged up to "
                    + Micros.format(purgedBefore) + "; import it into a new store");
        }
        if (isFuture(time)) {
            throw new BadValue("is " + Micros.format(time)
                    + ", in the future; check --time-unit and --zone, or pass --time none to keep it as a property");
        }
        return time;
    }

    boolean isFuture(long time) {
        return time > now + CLOCK_SKEW;
    }

    long checkEnd(long start, long end) {
        if (end < start) {
            throw new BadValue("is " + Micros.format(end) + ", before the row's start at " + Micros.format(start)
                    + (start == now ? "; date rows that have no time with --untimed" : "; correct one of them")
                    + ", or pass --end none to keep it as a property");
        }
        return end;
    }
}
