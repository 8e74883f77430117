package io.tva.gremlin.row;

/**
 * A value for some of the rows of a batch.
 *
 * @param values one for each place
 * @param places the rows that have a value, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Found(Vector values, int[] places, int count) {
    public static final Found NOTHING = new Found(Vector.EMPTY, new int[0], 0);

    /** A value for each of a number of rows. */
    public static Found all(Vector values, int count) {
        return new Found(values, Places.ascending(count), count);
    }

    /** The rows that pass a test, which gives no values. */
    public static Found passing(int[] places, int count) {
        return new Found(Vector.EMPTY, places, count);
    }

    /** For what was found among the rows that an earlier finding kept: the same, by the rows' first places. */
    public Found within(Found earlier) {
        return count == earlier.count
                ? new Found(values, earlier.places, count)
                : new Found(values, Places.pick(earlier.places, places, count), count);
    }

    /** The other rows of a batch. */
    public Found rest(int size) {
        int[] others = new int[size - count];
        for (int row = 0, own = 0, other = 0; other < others.length; row++) {
            if (own < count && places[own] == row) {
                own++;
            } else {
                others[other++] = row;
            }
        }
        return passing(others, others.length);
    }

    /** The values of only those rows that a later finding, made among these rows, also has. */
    public Vector valuesKeptBy(Found later) {
        return later.count == count ? values : values.pick(later.places, later.count);
    }
}
