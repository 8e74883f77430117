package io.tva.engine.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A chunk in a byte buffer, on the heap or mapped. It uses only absolute access, so threads can share it. */
final class BufferChunk implements Chunk {
    private final ByteBuffer buffer;

    BufferChunk(ByteBuffer buffer) {
        this.buffer = buffer.order(ByteOrder.nativeOrder());
    }

    @Override
    public int capacity() {
        return buffer.capacity();
    }

    @Override
    public int getInt(int offset) {
        return buffer.getInt(offset);
    }

    @Override
    public long getLong(int offset) {
        return buffer.getLong(offset);
    }

    @Override
    public void read(int offset, byte[] into) {
        buffer.get(offset, into);
    }

    @Override
    public void putInt(int offset, int value) {
        buffer.putInt(offset, value);
    }

    @Override
    public void putLong(int offset, long value) {
        buffer.putLong(offset, value);
    }

    @Override
    public void write(int offset, byte[] bytes, int length) {
        buffer.put(offset, bytes, 0, length);
    }
}
