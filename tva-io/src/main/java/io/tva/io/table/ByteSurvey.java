package io.tva.io.table;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Guesses whether a file is UTF-8, Windows-1252 or neither, from its runs of bytes above 127. In UTF-8 every run is
 * well formed. In Windows-1252 text the runs are short: an accent or two in a word, or a symbol beside it. Other code
 * pages give long runs, or symbols in the middle of words.
 */
final class ByteSurvey {
    private static final int LONGEST_WESTERN_RUN = 3;
    private static final String SIGNS_IN_WORDS =
            "\u2018\u2019\u201c\u201d\u2013\u2014\u2026\u00a0\u00ad\u00b4\u00b7\u00b0";
    // Polish letters in Windows-1250 look like these when read as Windows-1252, where they seldom follow a letter.
    private static final String NEVER_AFTER_LETTERS = "\u00b9\u00bf\u0178";

    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final byte[] run = new byte[1 << 12];
    private int runLength;
    private int before;
    private long line = 1;
    private int lineLength;
    private long firstLineNotUtf8;
    private boolean hasUtf8;
    private boolean hasForeign;

    void add(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            byte b = bytes[i];
            lineLength++;
            if (b < 0) {
                boolean startsCharacter = (b & 0xc0) == 0xc0;
                if (runLength == run.length || (startsCharacter && runLength > run.length - 4)) {
                    judgeRun(0);
                }
                run[runLength++] = b;
                continue;
            }
            if (runLength > 0) {
                judgeRun(b);
            }
            if (b == '\r' || b == '\n') {
                line += b == '\n' && before == '\r' ? 0 : 1;
                lineLength = 0;
            }
            before = b;
        }
    }

    void finish() {
        if (runLength > 0 && !isDone()) {
            judgeRun(0);
        }
    }

    /** Whether reading on is pointless, because the file will be refused for its encoding or for a long line. */
    boolean isDone() {
        return (firstLineNotUtf8 > 0 && !looksWestern()) || lineLength > 4 * RowReader.LONGEST_ROW;
    }

    /** The number of the first line that is not valid UTF-8, or 0. */
    long firstLineNotUtf8() {
        return firstLineNotUtf8;
    }

    boolean looksWestern() {
        return !hasUtf8 && !hasForeign;
    }

    private void judgeRun(int after) {
        try {
            utf8.decode(ByteBuffer.wrap(run, 0, runLength));
            hasUtf8 = true;
        } catch (CharacterCodingException notUtf8) {
            firstLineNotUtf8 = firstLineNotUtf8 == 0 ? line : firstLineNotUtf8;
            hasForeign |= !isWestern(new String(run, 0, runLength, Encodings.WINDOWS_1252), after);
        }
        runLength = 0;
    }

    private boolean isWestern(String text, int after) {
        boolean afterLetter = Character.isLetter(before);
        boolean beforeLetter = Character.isLetter(after);
        if (text.length() > LONGEST_WESTERN_RUN || text.indexOf('\ufffd') >= 0) {
            return false;
        }
        String unusual = text.replaceAll("[" + SIGNS_IN_WORDS + "]", "");
        if (unusual.length() > 1 && !afterLetter && !beforeLetter) {
            return false;
        }
        return unusual.chars()
                .noneMatch(c -> afterLetter
                        && (NEVER_AFTER_LETTERS.indexOf(c) >= 0 || (beforeLetter && !Character.isLetter(c))));
    }
}
