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
record TimeBounds(long lastCommit, long purgedBefore, long now) {
    /** How far in the future a row may be. It is a little under the minute that the store allows for clock skew. */
    private static final long CLOCK_SKEW = 55 * Micros.PER_SECOND;

    static TimeBounds of(Snapshot stored) {
        long lastCommit = stored.version() == 0 ? Long.MIN_VALUE : stored.timeOf(stored.version());
        return new TimeBounds(lastCommit, stored.horizon().time(), Math.max(Micros.of(Instant.now()), lastCommit + 1));
    }

    long checkStart(long time) {
        if (time < lastCommit) {
            throw new BadValue("is " + Micros.format(time) + ", before the store's last commit at "
                    + Micros.format(lastCommit)
                    + "; history only grows forward, so import all the files together into a new store,"
                    + " and date what has no time with --untimed");
        }
        if (time < purgedBefore) {
            throw new BadValue("is " + Micros.format(time) + ", but the store's history was purged up to "
                    + Micros.format(purgedBefore) + "; import it into a new store");
        }
        if (time > now + CLOCK_SKEW) {
            throw new BadValue("is " + Micros.format(time)
                    + ", in the future; check --time-unit and --zone, or pass --time none to keep it as a property");
        }
        return time;
    }

    long checkEnd(long start, long end) {
        if (end <= start) {
            throw new BadValue("is " + Micros.format(end) + ", not after the row's start at " + Micros.format(start)
                    + (start == now ? "; date rows that have no time with --untimed" : "; correct one of them")
                    + ", or pass --end none to keep it as a property");
        }
        if (end > now + CLOCK_SKEW) {
            throw new BadValue("is " + Micros.format(end) + ", in the future; if it stands for no end, name it with"
                    + " --null, or pass --end none to keep it as a property");
        }
        return end;
    }
}
