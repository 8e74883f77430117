package io.tva.engine.correction;

import io.tva.engine.time.Micros;

/**
 * When a transaction's writes hold, in epoch microseconds.
 *
 * @param to the end of a period, {@link #FOR_GOOD} or {@link #UNTIL_NEXT_WRITE}
 */
public record Effective(long from, long to) {
    /** Each value holds until its key's next write. */
    public static final long UNTIL_NEXT_WRITE = Long.MIN_VALUE;

    /** The writes hold from then on, over every later one. */
    public static final long FOR_GOOD = Long.MAX_VALUE;

    public boolean isPeriod() {
        return to != UNTIL_NEXT_WRITE;
    }

    public boolean hasEnd() {
        return to != UNTIL_NEXT_WRITE && to != FOR_GOOD;
    }

    /** Whether it takes a correction, after a commit at some time. A period at that very time may join or replace what is there. */
    public boolean corrects(long lastCommit) {
        return hasEnd() || from < lastCommit || (isPeriod() && from == lastCommit);
    }

    @Override
    public String toString() {
        return !isPeriod()
                ? Micros.format(from)
                : Micros.format(from) + (hasEnd() ? " to " + Micros.format(to) : " onwards");
    }
}
