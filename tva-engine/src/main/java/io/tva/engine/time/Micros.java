package io.tva.engine.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Times in the engine are microseconds since the epoch. */
public final class Micros {
    public static final long PER_MILLI = 1_000;
    public static final long PER_SECOND = 1_000_000;

    private static final int NANOS_EACH = 1_000;

    private Micros() {}

    /**
     * Rounds down.
     *
     * @throws ArithmeticException for an instant over 292,000 years away
     */
    public static long of(Instant instant) {
        return Math.addExact(Math.multiplyExact(instant.getEpochSecond(), PER_SECOND), instant.getNano() / NANOS_EACH);
    }

    public static OffsetDateTime toDateTime(long micros) {
        int nanos = (int) (Math.floorMod(micros, PER_SECOND) * NANOS_EACH);
        return LocalDateTime.ofEpochSecond(Math.floorDiv(micros, PER_SECOND), nanos, ZoneOffset.UTC)
                .atOffset(ZoneOffset.UTC);
    }

    /** ISO-8601 in UTC. */
    public static String format(long micros) {
        return toDateTime(micros).toInstant().toString();
    }
}
