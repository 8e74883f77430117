package io.tva.io.value;

import io.tva.engine.time.Micros;
import java.time.Instant;
import java.util.regex.Pattern;

/** The values that databases and data frames put in an end column to say that there is no end. */
public final class Forever {
    /** Words, and numbers that would be taken for another unit or are out of range. */
    private static final Pattern SPELLED = Pattern.compile("(?i)\\+?(inf|infinity|\u221e)|null|nat|nan|none|\\\\N"
            + "|9999(1231(235959)?)?(\\.0)?|253402(300799|214400)\\d*(\\.\\d+)?|9223372036854775807");

    private static final Pattern YEAR_9999 =
            Pattern.compile("9999[-/.]\\d\\d?[-/.].*|\\d\\d?[-/. ]\\w+[-/. ]9999\\b.*");

    private static final long FAR_FUTURE = seconds("2999-01-01T00:00:00Z");
    /** The last second of signed and unsigned 32-bit times, as in MariaDB, and of 64-bit nanoseconds, as in pandas. */
    private static final long[] LAST_SECONDS = {Integer.MAX_VALUE, (1L << 32) - 1, Long.MAX_VALUE / 1_000_000_000};

    private static final long QUARTER_HOUR = 15 * 60;
    private static final long LARGEST_OFFSET = 14 * 60 * 60;

    private Forever() {}

    private static long seconds(String time) {
        return Instant.parse(time).getEpochSecond();
    }

    /** Whether the text says so without being read as a time. */
    public static boolean isSpelled(String cell) {
        char first = cell.charAt(0);
        boolean maybe = !Numbers.isDigit(first) || first == '9' || cell.startsWith("253402");
        return (maybe && SPELLED.matcher(cell).matches())
                || (cell.contains("9999") && YEAR_9999.matcher(cell).matches());
    }

    /** Whether the time says so. A database prints its last second in the session's zone, so any offset is allowed. */
    public static boolean isTime(long micros) {
        long second = Math.floorDiv(micros, Micros.PER_SECOND);
        for (long last : LAST_SECONDS) {
            if (Math.abs(second - last) <= LARGEST_OFFSET && (second - last) % QUARTER_HOUR == 0) {
                return true;
            }
        }
        return second >= FAR_FUTURE;
    }
}
