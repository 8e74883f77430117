package io.tva.server.guard;

/** The limit on how deeply a request nests. A parser needs time and memory out of all proportion for deep input. */
public final class Nesting {
    static final int DEEPEST = 500;

    private Nesting() {}

    /** Counts the brackets outside strings and comments, in one pass and without parsing. */
    public static void check(String script) {
        int depth = 0;
        for (int at = 0; at < script.length(); at++) {
            switch (script.charAt(at)) {
                case '(', '[', '{' -> {
                    if (++depth > DEEPEST) {
                        throw tooDeep();
                    }
                }
                case ')', ']', '}' -> depth = Math.max(0, depth - 1);
                case '\'', '"' -> at = endOfString(script, at);
                case '/' -> at = endOfComment(script, at);
                default -> {}
            }
        }
    }

    public static Refused tooDeep() {
        return Refused.malformed("A request may be nested up to " + DEEPEST + " deep");
    }

    private static int endOfString(String script, int start) {
        int at = start + 1;
        while (at < script.length() && script.charAt(at) != script.charAt(start)) {
            at += script.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }

    /** Returns {@code start} if the slash there does not begin a comment. */
    private static int endOfComment(String script, int start) {
        if (script.startsWith("/*", start)) {
            int end = script.indexOf("*/", start + 2);
            return end < 0 ? script.length() : end + 1;
        }
        int at = start;
        if (script.startsWith("//", start)) {
            while (at < script.length() && script.charAt(at) != '\n' && script.charAt(at) != '\r') {
                at++;
            }
        }
        return at;
    }
}
