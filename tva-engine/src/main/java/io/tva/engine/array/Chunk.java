package io.tva.engine.array;

import java.nio.ByteBuffer;

/** A block of bytes of fixed size. Its memory is freed only once it is unreachable, so no reader can use freed memory. */
public interface Chunk {
    /** A chunk on the Java heap, for buffers that may well stay small. */
    static Chunk onHeap(int capacity) {
        return new BufferChunk(ByteBuffer.allocate(capacity));
    }

    /** A chunk in native memory, which the garbage collector need not copy, or on the heap if the JVM's flags forbid that. */
    static Chunk bulk(int capacity) {
        return NativeAccess.ALLOWED ? new NativeChunk(capacity) : onHeap(capacity);
    }

    /** Bytes that chunks hold outside the Java heap, across the JVM. */
    static long nativeBytes() {
        return NativeMemory.used();
    }

    int capacity();

    int getInt(int offset);

    long getLong(int offset);

    void read(int offset, byte[] into);

    void putInt(int offset, int value);

    void putLong(int offset, long value);

    void write(int offset, byte[] bytes, int length);
}
