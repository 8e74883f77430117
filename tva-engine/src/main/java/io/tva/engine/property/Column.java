package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedLongs;
import io.tva.engine.time.Micros;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/** The values of one key and one type, for the rows of one label: current cells by row, old ones in a buffer. */
final class Column {
    final int key;
    final CellType type;
    final Stripe stripe;
    /** This column in its stripe's bitmaps. */
    final int bit;
    /** The same key's column for another type. */
    final @Nullable Column sibling;

    final PackedLongs current = new PackedLongs();
    final TemporalBuffer buffer;

    /** Set before a current cell is overwritten. Reads at or after it need not look at history. */
    volatile int lastChange;

    /**
     * Whether any cell, current or old, has needed more than its low half as a signed int. Like {@link #rowsWithoutGap}
     * it needs no fence: a reader sees at least the writes up to its snapshot, and later ones only cost it a shortcut.
     */
    boolean wide;

    /** The rows below this number have had a value in every one of their versions. */
    int rowsWithoutGap;

    private final ValueHeap heap;
    private final @Nullable TextCells text;

    Column(int key, CellType type, Stripe stripe, int bit, @Nullable Column sibling, ValueHeap heap) {
        this.key = key;
        this.type = type;
        this.stripe = stripe;
        this.bit = bit;
        this.sibling = sibling;
        this.heap = heap;
        this.buffer = new TemporalBuffer(heap.source());
        this.text = type == CellType.TEXT ? new TextCells(heap) : null;
    }

    /** Stores a row's current value. */
    void set(int row, Object value) {
        long cell = encode(value);
        if (cell != (int) cell && !wide && type != CellType.INT && type != CellType.FLOAT) {
            wide = true;
        }
        current.set(row, cell);
    }

    TextCells text() {
        return requireNonNull(text);
    }

    private long encode(Object value) {
        return switch (type) {
            case LONG -> (Long) value;
            case INT -> Integer.toUnsignedLong((Integer) value);
            case DOUBLE -> Double.doubleToRawLongBits((Double) value);
            case FLOAT -> Integer.toUnsignedLong(Float.floatToRawIntBits((Float) value));
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case TEXT -> requireNonNull(text).encode((String) value);
            case TIME -> Micros.of(((OffsetDateTime) value).toInstant());
            case OTHER -> heap.add(value);
        };
    }

    Object decode(long cell) {
        return switch (type) {
            case LONG -> Long.valueOf(cell);
            case INT -> Integer.valueOf((int) cell);
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(cell));
            case FLOAT -> Float.valueOf(Float.intBitsToFloat((int) cell));
            case BOOLEAN -> Boolean.valueOf(cell != 0);
            case TEXT -> requireNonNull(text).decode(cell);
            case TIME -> Micros.toDateTime(cell);
            case OTHER -> heap.get(cell);
        };
    }
}
