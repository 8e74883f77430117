package io.tva.io.bulk;

/**
 * The cells of one column in one piece of a file, before anyone knows the column's type. Each is a kind and a number.
 *
 * @param numbers a number's digits without its point, a time's epoch microseconds, or the code of a text
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tokens(byte[] kinds, long[] numbers) {
    /** Kinds from 0 to this are numbers, with that many digits after the point. A double holds as many in all. */
    static final int MOST_PLACES = 15;

    /** A time in UTC, such as 2024-05-31 14:30:00.25. */
    static final byte TIME = MOST_PLACES + 1;

    /** Anything else, an empty cell included. */
    static final byte TEXT = MOST_PLACES + 2;
}
