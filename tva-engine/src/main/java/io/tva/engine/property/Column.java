package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedLongs;
import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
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

    long encode(Object value) {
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

    /** Which current cells of a block of rows hold whole numbers that {@link #within} can compare. */
    long fitInts(Kernels kernels, int block, int count) {
        return type == CellType.INT ? -1L : type == CellType.LONG ? current.fitInts(kernels, block, count) : 0;
    }

    long within(Kernels kernels, int block, int count, Condition.Range range) {
        return current.lowHalvesWithin(kernels, block, count, range.low(), range.high());
    }

    /** Which of some old cells of whole numbers lie in a range. The mask {@code wanted} says which offsets to look at. */
    long oldWithin(Kernels kernels, int[] offsets, int count, long wanted, Condition.Range range) {
        long found = wanted & TemporalBuffer.inlineWithin(kernels, offsets, count, range.low(), range.high());
        for (long left = wanted & kernels.within(offsets, 0, count, 0, Integer.MAX_VALUE);
                left != 0;
                left &= left - 1) {
            long cell = buffer.get(offsets[Long.numberOfTrailingZeros(left)]);
            found |= range.contains(type == CellType.INT ? (int) cell : cell) ? Long.lowestOneBit(left) : 0;
        }
        return found;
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
