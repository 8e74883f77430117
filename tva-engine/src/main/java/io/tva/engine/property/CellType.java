package io.tva.engine.property;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** How a column packs its values into 64-bit cells. A key whose type varies has a column for each type. */
enum CellType {
    LONG,
    INT,
    DOUBLE,
    FLOAT,
    BOOLEAN,
    /** A dictionary code or a heap offset; see {@link TextCells}. */
    TEXT,
    /** Epoch microseconds of an {@code OffsetDateTime} in UTC, the form in which times are imported and returned. */
    TIME,
    /** An offset into the {@link ValueHeap}. */
    OTHER;

    private static final int FURTHEST_YEAR = 200_000;

    static CellType of(Object value) {
        if (value instanceof Long) {
            return LONG;
        } else if (value instanceof String) {
            return TEXT;
        } else if (value instanceof Integer) {
            return INT;
        } else if (value instanceof Double) {
            return DOUBLE;
        } else if (value instanceof Boolean) {
            return BOOLEAN;
        } else if (value instanceof Float) {
            return FLOAT;
        }
        return value instanceof OffsetDateTime time && fitsMicros(time) ? TIME : OTHER;
    }

    private static boolean fitsMicros(OffsetDateTime time) {
        return time.getOffset().equals(ZoneOffset.UTC)
                && time.getNano() % 1000 == 0
                && Math.abs(time.getYear()) < FURTHEST_YEAR;
    }
}
