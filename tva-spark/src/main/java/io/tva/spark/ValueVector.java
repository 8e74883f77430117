package io.tva.spark;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One column of a batch. Numbers, booleans and times are 64-bit cells, and other values are Spark's objects. */
final class ValueVector extends ColumnVector {
    private final long[] cells;
    private final Object[] objects;
    private final boolean[] nulls;
    private int nullCount;

    ValueVector(DataType type, int size, boolean hasCells) {
        super(type);
        cells = new long[hasCells ? size : 0];
        objects = new Object[hasCells ? 0 : size];
        nulls = new boolean[size];
    }

    void setNull(int row) {
        nulls[row] = true;
        nullCount++;
    }

    void setCell(int row, long cell) {
        cells[row] = cell;
    }

    void setObject(int row, @Nullable Object value) {
        if (value == null) {
            setNull(row);
        } else {
            objects[row] = value;
        }
    }

    @Override
    public boolean hasNull() {
        return nullCount > 0;
    }

    @Override
    public int numNulls() {
        return nullCount;
    }

    @Override
    public boolean isNullAt(int row) {
        return nulls[row];
    }

    @Override
    public boolean getBoolean(int row) {
        return cells[row] != 0;
    }

    @Override
    public byte getByte(int row) {
        return (byte) cells[row];
    }

    @Override
    public short getShort(int row) {
        return (short) cells[row];
    }

    @Override
    public int getInt(int row) {
        return (int) cells[row];
    }

    @Override
    public long getLong(int row) {
        return cells[row];
    }

    @Override
    public float getFloat(int row) {
        return Float.intBitsToFloat((int) cells[row]);
    }

    @Override
    public double getDouble(int row) {
        return Double.longBitsToDouble(cells[row]);
    }

    @Override
    public Decimal getDecimal(int row, int precision, int scale) {
        return (Decimal) objects[row];
    }

    @Override
    public UTF8String getUTF8String(int row) {
        return (UTF8String) objects[row];
    }

    @Override
    public byte[] getBinary(int row) {
        return (byte[]) objects[row];
    }

    @Override
    public ColumnarArray getArray(int row) {
        return (ColumnarArray) objects[row];
    }

    @Override
    public ColumnarMap getMap(int row) {
        throw new UnsupportedOperationException("No column is a map");
    }

    @Override
    public ColumnVector getChild(int ordinal) {
        throw new UnsupportedOperationException("No column is a struct");
    }

    @Override
    public void close() {}
}
