package io.tva.io.bulk;

import io.tva.engine.time.Micros;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** Reads the commonest spelling of a time from bytes: 2024-05-31T14:30:00, perhaps with a space for the T and a fraction. */
final class PlainTime {
    static final long NONE = Long.MIN_VALUE;
    static final int LONGEST = 26;

    private static final int SECONDS_END = 19;

    private PlainTime() {}

    /** Epoch microseconds if the time is in UTC, or {@link #NONE}. */
    static long parse(byte[] text, int from, int to) {
        int length = to - from;
        if (length < SECONDS_END
                || length > LONGEST
                || text[from + 4] != '-'
                || text[from + 7] != '-'
                || (text[from + 10] != 'T' && text[from + 10] != ' ')
                || text[from + 13] != ':'
                || text[from + 16] != ':'
                || (length > SECONDS_END && (text[from + SECONDS_END] != '.' || length == SECONDS_END + 1))) {
            return NONE;
        }
        int year = number(text, from, 4, 9998);
        int month = number(text, from + 5, 2, 12);
        int day = number(text, from + 8, 2, 31);
        int hour = number(text, from + 11, 2, 23);
        int minute = number(text, from + 14, 2, 59);
        int second = number(text, from + 17, 2, 59);
        int places = Math.max(0, length - SECONDS_END - 1);
        long micros = number(text, from + SECONDS_END + 1, places, Integer.MAX_VALUE);
        if (year < 1
                || month < 1
                || day < 1
                || (hour | minute | second | micros) < 0
                || day > Month.of(month).length(Year.isLeap(year))) {
            return NONE;
        }
        for (; places < 6; places++) {
            micros *= 10;
        }
        long seconds = ((LocalDate.of(year, month, day).toEpochDay() * 24 + hour) * 60 + minute) * 60 + second;
        return seconds * Micros.PER_SECOND + micros;
    }

    /** Negative unless the bytes are digits, and the number is at most {@code greatest}. */
    private static int number(byte[] text, int from, int digits, int greatest) {
        int value = 0;
        for (int i = from; i < from + digits; i++) {
            if (text[i] < '0' || text[i] > '9') {
                return -1;
            }
            value = 10 * value + (text[i] - '0');
        }
        return value > greatest ? -1 : value;
    }
}
