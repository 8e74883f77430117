package io.tva.engine.columnar;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.ValueCodec;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects values and writes them as a column, which {@link #read} decodes. A list is one of {@link Numbers}.
 *
 * <pre>
 * REMOVED  nothing
 * DOUBLE   places: byte | list    each number divided by 10^places is the value; with 255 places it is the value's bits
 * TEXT     list of codes | count | string ...    the distinct texts, in the order of their codes
 * OTHER    count | value ...
 * others   list of cells
 * </pre>
 */
final class ValueEncoder {
    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    private static final int RAW_BITS = 255;

    final ColumnType type;

    private final LongArrayList cells = new LongArrayList(0);
    private final @Nullable Object2IntOpenHashMap<String> codes;
    private final ByteWriter encoded = SectionCodec.newBuffer();
    private int encodedCount;

    ValueEncoder(ColumnType type) {
        this.type = type;
        this.codes = type == ColumnType.TEXT ? new Object2IntOpenHashMap<>(2) : null;
    }

    /** Adds a value of this column's type, and returns about how many bytes that has taken. */
    int add(@Nullable Object value) {
        if (value == null) {
            return Long.BYTES;
        }
        int before = encoded.size();
        if (codes != null) {
            int code = codes.putIfAbsent((String) value, encodedCount);
            if (codes.size() > encodedCount) {
                code = encodedCount++;
                encoded.writeString((String) value);
            }
            cells.add(code);
        } else if (type == ColumnType.OTHER) {
            ValueCodec.write(encoded, value);
            encodedCount++;
        } else {
            cells.add(type.cell(value));
        }
        return Long.BYTES + encoded.size() - before;
    }

    /** Whether what it writes may gain from a general codec. Packed whole numbers do not. */
    boolean isWorthDeflating() {
        return !type.hasCells() || type == ColumnType.DOUBLE || type == ColumnType.FLOAT;
    }

    void writeTo(ByteWriter out) {
        if (type == ColumnType.DOUBLE) {
            writeDoubles(out);
        } else if (type.hasCells() || type == ColumnType.TEXT) {
            Numbers.write(out, cells);
        }
        if (type == ColumnType.TEXT || type == ColumnType.OTHER) {
            out.writeUnsigned(encodedCount);
            out.writeRaw(encoded.array(), 0, encoded.size());
        }
    }

    /** Most doubles were once short decimals, whose digits pack far better than their bits. */
    private void writeDoubles(ByteWriter out) {
        long[] digits = new long[cells.size()];
        for (int places = 0; places < POWERS_OF_TEN.length; places++) {
            int exact = 0;
            for (; exact < digits.length; exact++) {
                digits[exact] = Math.round(Double.longBitsToDouble(cells.getLong(exact)) * POWERS_OF_TEN[places]);
                if (bitsOf(digits[exact], places) != cells.getLong(exact)) {
                    break;
                }
            }
            if (exact == digits.length) {
                out.writeByte(places);
                Numbers.write(out, digits, digits.length);
                return;
            }
        }
        out.writeByte(RAW_BITS);
        Numbers.write(out, cells);
    }

    private static long bitsOf(long digits, int places) {
        return Double.doubleToRawLongBits((double) digits / POWERS_OF_TEN[places]);
    }

    static ValueColumn read(ByteReader in, ColumnType type) {
        return switch (type) {
            case REMOVED -> ValueColumn.REMOVALS;
            case TEXT -> readTexts(in);
            case OTHER -> {
                Object[] values = new Object[in.readCount()];
                Arrays.setAll(values, i -> ValueCodec.read(in));
                yield ValueColumn.ofObjects(type, values);
            }
            case LONG, INT, DOUBLE, FLOAT, BOOLEAN, TIME -> {
                int places = type == ColumnType.DOUBLE ? in.readByte() : RAW_BITS;
                long[] cells = Numbers.readLongs(in);
                for (int i = 0; places != RAW_BITS && i < cells.length; i++) {
                    cells[i] = bitsOf(cells[i], places);
                }
                yield ValueColumn.ofCells(type, cells);
            }
        };
    }

    private static ValueColumn readTexts(ByteReader in) {
        int[] codes = Numbers.readIndexes(in);
        String[] distinct = new String[in.readCount()];
        Arrays.setAll(distinct, i -> in.readString());
        for (int code : codes) {
            Objects.checkIndex(code, distinct.length);
        }
        return ValueColumn.ofTexts(distinct, codes);
    }
}
