package io.tva.engine.disk;

import java.io.Closeable;
import java.io.IOException;

/** An open file. It is safe for several threads, and an interrupt neither closes it nor cuts an operation short. */
public interface DiskFile extends Closeable {
    long size() throws IOException;

    /** Reads exactly {@code length} bytes. */
    void read(long position, byte[] into, int offset, int length) throws IOException;

    void write(long position, byte[] bytes, int offset, int length) throws IOException;

    default void write(long position, byte[] bytes) throws IOException {
        write(position, bytes, 0, bytes.length);
    }

    void truncate(long size) throws IOException;

    void sync() throws IOException;
}
