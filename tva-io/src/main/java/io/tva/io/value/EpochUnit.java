package io.tva.io.value;

import io.tva.engine.time.Micros;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The unit of a time that is written as a number. */
public enum EpochUnit {
    S("seconds", 6),
    MS("milliseconds", 3),
    US("microseconds", 0),
    NS("nanoseconds", -3),
    /** Days, as spreadsheets count them on the local clock. */
    EXCEL("spreadsheet days", 0),
    /** Calendar years, each read as its first moment. */
    YEAR("years", 0);

    private final String word;
    private final int digitsToMicros;

    EpochUnit(String word, int digitsToMicros) {
        this.word = word;
        this.digitsToMicros = digitsToMicros;
    }

    /** The unit in which a number of so many digits is a recent time, or null for under nine digits. */
    static @Nullable EpochUnit ofMagnitude(int digits) {
        if (digits < 9) {
            return null;
        }
        return digits <= 11 ? S : digits <= 14 ? MS : digits <= 17 ? US : NS;
    }

    /** @throws ArithmeticException if the time does not fit in a long */
    long toMicros(BigDecimal amount) {
        return amount.movePointRight(digitsToMicros)
                .setScale(0, RoundingMode.FLOOR)
                .longValueExact();
    }

    /** As above, for the usual whole number. */
    long toMicros(long amount) {
        return switch (this) {
            case S -> Math.multiplyExact(amount, Micros.PER_SECOND);
            case MS -> Math.multiplyExact(amount, Micros.PER_MILLI);
            case US -> amount;
            case NS -> Math.floorDiv(amount, 1000);
            case EXCEL, YEAR -> throw new IllegalStateException("Days and years need a zone");
        };
    }

    String word() {
        return word;
    }
}
