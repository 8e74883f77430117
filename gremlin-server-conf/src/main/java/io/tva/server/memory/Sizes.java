package io.tva.server.memory;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory as people write them. */
public final class Sizes {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,15}) ?(?:([kmg])(?:i?b)?)?", Pattern.CASE_INSENSITIVE);

    private Sizes() {}

    /** Reads bytes, or a number with {@code k}, {@code m} or {@code g}, as the JVM's {@code -Xmx} does. */
    public static long parse(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw new IllegalArgumentException(text + " is not a size; write it as 256m or 2g");
        }
        int power = size.group(2) == null ? 0 : "kmg".indexOf(size.group(2).toLowerCase(Locale.ROOT)) + 1;
        return (long) Math.scalb((double) Long.parseLong(size.group(1)), 10 * power);
    }

    public static String format(long bytes) {
        return bytes < 1 << 20 ? (bytes >> 10) + " KiB" : (bytes >> 20) + " MiB";
    }
}
