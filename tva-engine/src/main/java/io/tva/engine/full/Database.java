package io.tva.engine.full;

import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.thread.Daemons;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.FlushOptions;
import org.rocksdb.MutableDBOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.slf4j.LoggerFactory;

/**
 * A disposable RocksDB, which is safe to close at any moment. Native objects are used only inside a call, calls are
 * counted, and closing waits for those in progress. It closes itself once it is unreachable.
 */
final class Database implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create(Daemons.named("tva-full-cleaner"));

    /** Added to the count of calls, which makes it negative. */
    private static final int CLOSED = Integer.MIN_VALUE;

    private static final long WAIT_NANOS = 100_000;

    private final Path directory;
    private final RocksDB rocks;
    private final AtomicInteger calls = new AtomicInteger();
    private final Cleaner.Cleanable cleanable;

    /** Opens the one in a working directory, which it deletes when it closes. */
    Database(Path directory, boolean isNew) throws IOException {
        this.directory = directory;
        Options options = Settings.options(isNew);
        try {
            rocks = RocksDB.open(options, directory.toString());
        } catch (RocksDBException e) {
            options.close();
            throw new IOException(describe(e), e);
        }
        cleanable = CLEANER.register(this, new Disposal(calls, rocks, options, directory));
    }

    /** Takes the entries of one atomic write. */
    interface Writes {
        void put(byte[] key, byte[] value);
    }

    void checkOpen() {
        if (calls.get() < 0) {
            throw new StoreClosedException();
        }
    }

    byte @Nullable [] get(byte[] key) {
        enter();
        try {
            return rocks.get(key);
        } catch (RocksDBException e) {
            throw failure(e);
        } finally {
            leave();
        }
    }

    /** The value of the first key from a given one on, if the two begin with the same {@code shared} bytes. */
    byte @Nullable [] first(byte[] key, int shared) {
        enter();
        try (RocksIterator iterator = rocks.newIterator()) {
            Entries entries = new Entries(iterator);
            return entries.seek(key, shared) ? entries.value() : null;
        } finally {
            leave();
        }
    }

    /** Lends out an iterator. The reader must do a bounded amount of work, and call no code of a user's. */
    void read(Consumer<Entries> reader) {
        enter();
        try (RocksIterator iterator = rocks.newIterator()) {
            reader.accept(new Entries(iterator));
        } finally {
            leave();
        }
    }

    /** Writes all that the writer puts or, if it fails, nothing. */
    void write(Consumer<Writes> writer) {
        enter();
        try (WriteBatch batch = new WriteBatch()) {
            writer.accept((key, value) -> {
                try {
                    batch.put(key, value);
                } catch (RocksDBException e) {
                    throw failure(e);
                }
            });
            rocks.write(Settings.UNLOGGED, batch);
        } catch (RocksDBException e) {
            throw failure(e);
        } finally {
            leave();
        }
    }

    /** Fixes what has been written in a new directory, which the caller deletes. Table files there are hard links. */
    Path freeze() throws IOException {
        enter();
        try (org.rocksdb.Checkpoint checkpoint = org.rocksdb.Checkpoint.create(rocks)) {
            Path frozen = directory.resolve("frozen-" + UUID.randomUUID());
            checkpoint.createCheckpoint(frozen.toString());
            return frozen;
        } catch (RocksDBException e) {
            throw new IOException(describe(e), e);
        } finally {
            leave();
        }
    }

    /**
     * Ends all writing, frees the memtables, and deletes the database's files, which may hold what has been erased. Reads go
     * on, because every table file is opened first and stays open.
     */
    void retire() {
        enter();
        try {
            try (FlushOptions options = new FlushOptions()) {
                rocks.setDBOptions(
                        MutableDBOptions.builder().setMaxOpenFiles(-1).build());
                rocks.flush(options.setWaitForFlush(true).setAllowWriteStall(true));
            } catch (RocksDBException e) {
                LoggerFactory.getLogger(Database.class).debug("The memtables of {} stay in RAM", directory, e);
            }
            rocks.cancelAllBackgroundWork(true);
            try (RocksIterator iterator = rocks.newIterator()) {
                rocks.getLiveFilesMetaData().forEach(table -> iterator.seek(table.smallestKey()));
            }
            // A frozen directory belongs to a checkpoint that is being written.
            WorkDirectory.deleteFilesIn(directory);
        } finally {
            leave();
        }
    }

    @Override
    public void close() {
        cleanable.clean();
    }

    private void enter() {
        // Checked first too, so that a stream of refused calls cannot keep the count from falling to zero.
        checkOpen();
        if (calls.incrementAndGet() < 0) {
            leave();
            throw new StoreClosedException();
        }
    }

    @SuppressWarnings("ReachabilityFenceUsage") // Each call of this is in a finally block, or throws.
    private void leave() {
        calls.decrementAndGet();
        Reference.reachabilityFence(this);
    }

    private TvaException failure(RocksDBException cause) {
        return new TvaException(describe(cause), cause);
    }

    private String describe(RocksDBException cause) {
        return "RocksDB failed in " + directory + ": " + cause.getMessage();
    }

    /** An iterator over the keys that begin like the one last sought. */
    final class Entries {
        private final RocksIterator iterator;
        private byte[] sought = {};
        private int shared;
        private byte[] key = {};

        private Entries(RocksIterator iterator) {
            this.iterator = iterator;
        }

        /** Moves to the first key from this one on; false unless the two have the same first {@code length} bytes. */
        boolean seek(byte[] from, int length) {
            sought = from;
            shared = length;
            iterator.seek(from);
            return arrive();
        }

        /** Only after a move that succeeded. */
        boolean next() {
            iterator.next();
            return arrive();
        }

        byte[] key() {
            return key;
        }

        int keyInt(int offset) {
            return ByteBuffer.wrap(key).getInt(offset);
        }

        long keyLong(int offset) {
            return ByteBuffer.wrap(key).getLong(offset);
        }

        byte[] value() {
            return iterator.value();
        }

        private boolean arrive() {
            if (iterator.isValid()) {
                key = iterator.key();
                return key.length >= shared && Arrays.equals(key, 0, shared, sought, 0, shared);
            }
            try {
                // An error must not pass for the end of the data.
                iterator.status();
                return false;
            } catch (RocksDBException e) {
                throw failure(e);
            }
        }
    }

    private record Disposal(AtomicInteger calls, RocksDB rocks, Options options, Path directory) implements Runnable {
        @Override
        public void run() {
            calls.addAndGet(CLOSED);
            while (calls.get() != CLOSED) {
                LockSupport.parkNanos(WAIT_NANOS);
            }
            rocks.close();
            options.close();
            WorkDirectory.delete(directory);
        }
    }
}
