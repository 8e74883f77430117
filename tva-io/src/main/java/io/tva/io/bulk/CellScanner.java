package io.tva.io.bulk;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Turns the cells of one column into {@link Tokens}, for one thread, and picks their witnesses: the first row with each
 * text, and for each <em>shape</em> of number or time the rows with its least and its greatest. A shape is a sign and
 * the numbers of digits before and after the point, or a time's length and punctuation.
 */
final class CellScanner {
    private static final int MOST_DIGITS = 19;
    private static final int NUMBER_SHAPES = 2 * (MOST_DIGITS + 1) * (Tokens.MOST_PLACES + 1);
    private static final int SHAPES = NUMBER_SHAPES + 4 * (PlainTime.LONGEST + 1);
    private static final int NO_ROW = -1;

    /** What an instance takes beside its rows. */
    static final int BYTES = 2 * SHAPES * (Long.BYTES + Integer.BYTES);

    private final Dialect dialect;
    private final TextCodes texts;
    private final BitSet witnesses;
    private final byte[] kinds;
    private final long[] numbers;

    /** For each shape, its least and its greatest so far. */
    private final long[] bounds = new long[2 * SHAPES];

    /** The rows of this piece that have set those bounds. */
    private final int[] boundRows = new int[2 * SHAPES];

    private int piece;

    /** It marks the present piece's rows in {@code witnesses}. */
    CellScanner(Dialect dialect, TextCodes texts, BitSet witnesses, int mostRows) {
        this.dialect = dialect;
        this.texts = texts;
        this.witnesses = witnesses;
        kinds = new byte[mostRows];
        numbers = new long[mostRows];
        Arrays.setAll(bounds, i -> i % 2 == 0 ? Long.MAX_VALUE : Long.MIN_VALUE);
    }

    void begin(int number) {
        piece = number;
        Arrays.fill(boundRows, NO_ROW);
    }

    Tokens finish(int rows) {
        for (int row : boundRows) {
            if (row != NO_ROW) {
                witnesses.set(row);
            }
        }
        return new Tokens(Arrays.copyOf(kinds, rows), Arrays.copyOf(numbers, rows));
    }

    /** Reads the cell that starts at a position, and returns the position after it. The text ends with a line feed. */
    int scan(byte[] text, int from, int row) {
        int at = from;
        long value = 0;
        for (int digit; (digit = text[at] - '0') >= 0 && digit <= 9; at++) {
            value = 10 * value + digit;
        }
        int digits = at - from;
        if (digits > 0 && digits < MOST_DIGITS && (text[from] != '0' || digits == 1) && dialect.endsCell(text[at])) {
            put(row, 0, value, numberShape(false, value == 0 ? 0 : digits, 0));
            return at;
        }
        return scanOther(text, from, row);
    }

    private int scanOther(byte[] text, int from, int row) {
        boolean quoted = text[from] == '"' && dialect.quotes();
        int to = quoted ? endOfQuoted(text, from) : endOfPlain(text, from);
        int margin = quoted ? 1 : 0;
        if (!putNumber(text, from + margin, to - margin, row) && !putTime(text, from + margin, to - margin, row)) {
            TextCodes.Entry entry = texts.of(text, from, to);
            kinds[row] = Tokens.TEXT;
            numbers[row] = entry.code;
            if (entry.isNewIn(piece)) {
                witnesses.set(row);
            }
        }
        return to;
    }

    private int endOfPlain(byte[] text, int from) {
        int at = from;
        for (; !dialect.endsCell(text[at]); at++) {
            NotForBulk.unless(text[at] != '"' || !dialect.quotes(), "a quote stands inside a cell");
        }
        NotForBulk.unless(at > from || dialect.separator() != ' ', "cells are set apart by several spaces");
        return at;
    }

    private int endOfQuoted(byte[] text, int from) {
        NotForBulk.unless(dialect.separator() != ' ', "cells that are set apart by spaces have quotes");
        for (int at = from + 1; ; at++) {
            NotForBulk.unless(text[at] != '\n' && text[at] != '\r', "a cell has several lines");
            if (text[at] == '"' && text[++at] != '"') {
                return at;
            }
        }
    }

    /** Takes only numbers that are written as a program prints them, and that a long or a double holds exactly. */
    private boolean putNumber(byte[] text, int from, int to, int row) {
        boolean negative = from < to && text[from] == '-';
        int first = negative ? from + 1 : from;
        int point = to;
        long value = 0;
        for (int at = first; at < to; at++) {
            if (text[at] == '.' && point == to) {
                point = at;
            } else if (text[at] >= '0' && text[at] <= '9') {
                value = 10 * value + (text[at] - '0');
            } else {
                return false;
            }
        }
        int digits = point - first;
        int places = Math.max(0, to - point - 1);
        boolean fits =
                point == to ? digits <= MOST_DIGITS && value >= 0 : places > 0 && digits + places <= Tokens.MOST_PLACES;
        if (!fits || digits == 0 || (text[first] == '0' && digits > 1) || (negative && value == 0)) {
            return false;
        }
        put(row, places, negative ? -value : value, numberShape(negative, text[first] == '0' ? 0 : digits, places));
        return true;
    }

    private boolean putTime(byte[] text, int from, int to, int row) {
        boolean zulu = to > from && text[to - 1] == 'Z';
        int end = zulu ? to - 1 : to;
        long time = dialect.readsTimes() && (zulu || dialect.localIsUtc())
                ? PlainTime.parse(text, from, end)
                : PlainTime.NONE;
        if (time == PlainTime.NONE) {
            return false;
        }
        put(
                row,
                Tokens.TIME,
                time,
                NUMBER_SHAPES + 4 * (end - from) + (zulu ? 2 : 0) + (text[from + 10] == 'T' ? 1 : 0));
        return true;
    }

    private static int numberShape(boolean negative, int digits, int places) {
        return (places * 2 + (negative ? 1 : 0)) * (MOST_DIGITS + 1) + digits;
    }

    private void put(int row, int kind, long number, int shape) {
        kinds[row] = (byte) kind;
        numbers[row] = number;
        if (number < bounds[2 * shape]) {
            bounds[2 * shape] = number;
            boundRows[2 * shape] = row;
        }
        if (number > bounds[2 * shape + 1]) {
            bounds[2 * shape + 1] = number;
            boundRows[2 * shape + 1] = row;
        }
    }
}
