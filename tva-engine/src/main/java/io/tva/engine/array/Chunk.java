package io.tva.engine.array;

import java.nio.ByteBuffer;

/** A fixed stretch of bytes. It lives as long as something refers to it, so no reader can outlive its memory. */
public interface Chunk {
    /** A chunk on the Java heap, for buffers that may well stay small. */
    static Chunk onHeap(int capacity) {
        return new BufferChunk(ByteBuffer.allocate(capacity));
    }

    /** A chunk that the garbage collector need not copy, where the JVM's flags allow one. */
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
