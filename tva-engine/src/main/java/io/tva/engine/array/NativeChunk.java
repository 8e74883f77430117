package io.tva.engine.array;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Objects;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * A chunk in chronicle-bytes' native memory.
 *
 * <p>The library checks neither bounds nor lifetime, and a stray access would crash the JVM. So every access is
 * bounds-checked here, and the memory is freed only once the chunk is unreachable. The reachability fences keep it
 * reachable until each access has ended.
 */
final class NativeChunk implements Chunk {
    private static final Cleaner CLEANER = Cleaner.create();

    static {
        NativeAccess.initialiseChronicle();
    }

    private final BytesStore<?, ?> store;
    private final int capacity;

    @SuppressWarnings("UnusedVariable") // Keeps the mapping alive.
    private @Nullable ByteBuffer mapped;

    NativeChunk(int capacity) {
        BytesStore<?, ?> memory = allocate(capacity);
        this.store = memory;
        this.capacity = capacity;
        CLEANER.register(this, () -> {
            memory.releaseLast();
            NativeMemory.release(capacity);
        });
    }

    /** Views part of a mapping, which lasts as long as this refers to it. */
    NativeChunk(ByteBuffer mapped) {
        this.store = BytesStore.follow(mapped);
        this.capacity = mapped.capacity();
        this.mapped = mapped;
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public int getInt(int offset) {
        try {
            return store.readInt(checked(offset, Integer.BYTES));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public long getLong(int offset) {
        try {
            return store.readLong(checked(offset, Long.BYTES));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void read(int offset, byte[] into) {
        try {
            store.read(checked(offset, into.length), into, 0, into.length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void putInt(int offset, int value) {
        try {
            store.writeInt(checked(offset, Integer.BYTES), value);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void putLong(int offset, long value) {
        try {
            store.writeLong(checked(offset, Long.BYTES), value);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void write(int offset, byte[] bytes, int length) {
        try {
            store.write(checked(offset, length), bytes, 0, length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private static BytesStore<?, ?> allocate(int capacity) {
        NativeMemory.reserve(capacity);
        try {
            return BytesStore.lazyNativeBytesStoreWithFixedCapacity(capacity);
        } catch (RuntimeException | Error e) {
            NativeMemory.release(capacity);
            throw e;
        }
    }

    private long checked(int offset, int length) {
        return Objects.checkFromIndexSize(offset, length, capacity);
    }
}
