package io.tva.engine.array;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A chunk in a byte array. */
final class HeapChunk implements Chunk {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final byte[] bytes;

    HeapChunk(byte[] bytes) {
        this.bytes = bytes;
    }

    @Override
    public int capacity() {
        return bytes.length;
    }

    @Override
    public int getInt(int offset) {
        return (int) INT.get(bytes, offset);
    }

    @Override
    public long getLong(int offset) {
        return (long) LONG.get(bytes, offset);
    }

    @Override
    public void read(int offset, byte[] into) {
        System.arraycopy(bytes, offset, into, 0, into.length);
    }

    @Override
    public void putInt(int offset, int value) {
        INT.set(bytes, offset, value);
    }

    @Override
    public void putLong(int offset, long value) {
        LONG.set(bytes, offset, value);
    }

    @Override
    public void write(int offset, byte[] source, int length) {
        System.arraycopy(source, 0, bytes, offset, length);
    }
}
