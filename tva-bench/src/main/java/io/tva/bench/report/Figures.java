package io.tva.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the tables show them: to three significant digits, and a dash for one that was not measured. */
public final class Figures {
    private Figures() {}

    public static String number(double value) {
        return withUnit(value, "");
    }

    public static String ratio(double value) {
        return withUnit(value, "x");
    }

    public static String time(double nanos) {
        if (nanos < 1e3) {
            return withUnit(nanos, " ns");
        }
        if (nanos < 1e6) {
            return withUnit(nanos / 1e3, " µs");
        }
        return nanos < 1e9 ? withUnit(nanos / 1e6, " ms") : withUnit(nanos / 1e9, " s");
    }

    public static String megabytes(double bytes) {
        return withUnit(bytes / 1e6, " MB");
    }

    /** A target, with just the digits that it has. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A whole number with all its digits. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String withUnit(double value, String unit) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(3));
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded) + unit;
    }
}
