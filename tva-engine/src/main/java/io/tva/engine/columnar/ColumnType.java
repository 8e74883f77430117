package io.tva.engine.columnar;

import io.tva.engine.time.Micros;
import io.tva.engine.value.ValueCodec;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** What a {@link ValueColumn} holds. The codes are part of the file format. */
public enum ColumnType {
    /** No values: the updates that remove a property. */
    REMOVED(0),
    LONG(1),
    INT(2),
    DOUBLE(3),
    FLOAT(4),
    BOOLEAN(5),
    /** An {@code OffsetDateTime} in UTC, in whole microseconds. */
    TIME(6),
    TEXT(7),
    /** Values of any types, as {@link ValueCodec} writes them. */
    OTHER(8);

    private static final int FURTHEST_YEAR = 200_000;
    private static final ColumnType[] BY_CODE = values();

    final int code;

    ColumnType(int code) {
        this.code = code;
    }

    static ColumnType ofCode(int code) {
        return BY_CODE[code];
    }

    public static ColumnType of(@Nullable Object value) {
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
        } else if (value instanceof OffsetDateTime time) {
            boolean fits = time.getOffset().equals(ZoneOffset.UTC)
                    && time.getNano() % 1000 == 0
                    && Math.abs(time.getYear()) < FURTHEST_YEAR;
            return fits ? TIME : OTHER;
        }
        return value == null ? REMOVED : OTHER;
    }

    /** Whether a value is held as one 64-bit cell. */
    public boolean hasCells() {
        return this != REMOVED && this != TEXT && this != OTHER;
    }

    /** A value's cell: a whole number, the bits of a floating-point number, 0 or 1, or epoch microseconds. */
    public long cell(Object value) {
        return switch (this) {
            case LONG -> (Long) value;
            case INT -> (Integer) value;
            case DOUBLE -> Double.doubleToRawLongBits((Double) value);
            case FLOAT -> Float.floatToRawIntBits((Float) value);
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case TIME -> Micros.of(((OffsetDateTime) value).toInstant());
            case REMOVED, TEXT, OTHER -> throw new IllegalStateException(this + " has no cells");
        };
    }

    public Object value(long cell) {
        return switch (this) {
            case LONG -> Long.valueOf(cell);
            case INT -> Integer.valueOf((int) cell);
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(cell));
            case FLOAT -> Float.valueOf(Float.intBitsToFloat((int) cell));
            case BOOLEAN -> Boolean.valueOf(cell != 0);
            case TIME -> Micros.toDateTime(cell);
            case REMOVED, TEXT, OTHER -> throw new IllegalStateException(this + " has no cells");
        };
    }
}
