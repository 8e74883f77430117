package io.tva.io.report;

import java.util.Locale;

/** How messages spell counts and the user's own text. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;

    private Words() {}

    public static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String count(long count, String singular) {
        return count(count, singular, singular + "s");
    }

    public static String count(long count, String singular, String plural) {
        return number(count) + " " + (count == 1 ? singular : plural);
    }

    /** Quotes the start of a value, with control characters spelled out so that they cannot drive a terminal. */
    public static String quote(Object value) {
        String text = value.toString();
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    public static String printable(String text) {
        StringBuilder printable = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> printable.append("\\n");
                case '\t' -> printable.append("\\t");
                default -> printable.append(Character.isISOControl(c) ? String.format("\\x%02x", (int) c) : c);
            }
        }
        return printable.toString();
    }

    /** A word that a POSIX shell reads back as {@code text}. */
    public static String forShell(String text) {
        return text.matches("[\\w./:=,@%+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
