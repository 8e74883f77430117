package io.tva.engine;

import io.tva.engine.disk.Disk;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.IndexFile;
import io.tva.engine.index.Indexes;
import io.tva.engine.log.CommitLog;
import io.tva.engine.memory.MemoryStorage;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Committer;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A temporal graph store. Safe for any number of threads. */
public final class Store implements AutoCloseable {
    private final Kernels kernels;
    private final Storage storage;
    private final Committer committer;
    private final @Nullable StoreDirectory directory;
    private final Indexes indexes;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Store(
            Kernels kernels,
            Storage storage,
            Committer committer,
            @Nullable StoreDirectory directory,
            List<IndexDefinition> definitions) {
        this.kernels = kernels;
        this.storage = storage;
        this.committer = committer;
        this.directory = directory;
        this.indexes = new Indexes(
                kernels, committer, directory == null ? unsaved -> {} : directory::saveIndexes, definitions);
        committer.afterApply(indexes::applied);
    }

    /**
     * Opens a store, creating it if need be.
     *
     * @throws TvaException if it is locked, damaged or unreadable; its files are then as they were
     */
    public static Store open(StoreOptions options) {
        Kernels kernels = Kernels.select(options.simd());
        Storage storage = new MemoryStorage(kernels, options.tuning());
        Path path = options.directory();
        if (path == null) {
            return new Store(
                    kernels, storage, new Committer(storage, CommitLog.NONE, options.clock()), null, List.of());
        }
        try {
            StoreDirectory directory = new StoreDirectory(options.disk(), path);
            try {
                List<IndexDefinition> definitions = IndexFile.read(options.disk(), path);
                CommitLog log = directory.recover(options.sync(), storage::apply);
                return new Store(
                        kernels, storage, new Committer(storage, log, options.clock()), directory, definitions);
            } catch (IOException | RuntimeException | Error e) {
                storage.close();
                directory.close();
                throw e;
            }
        } catch (IOException e) {
            throw new TvaException("The store " + path + " cannot be opened: " + e, e);
        }
    }

    /** Whether a directory holds a store, whole or not. */
    public static boolean exists(Path directory) {
        try {
            return StoreDirectory.holdsStore(Disk.local(), directory);
        } catch (IOException e) {
            throw new TvaException(directory + " cannot be read: " + e, e);
        }
    }

    /** Everything committed so far. */
    public Snapshot snapshot() {
        return committer.snapshot();
    }

    public Transaction begin() {
        return committer.begin();
    }

    public Batch beginBatch() {
        return committer.beginBatch();
    }

    public Indexes indexes() {
        return indexes;
    }

    /** Counts the versions in hopscotch tables by how far they hopped, from 0 to 16. For an idle store. */
    public long[] hopDistances() {
        return storage.hopDistances();
    }

    /** Counts the present graph, after waiting for the migrations that are due. */
    public StoreStats stats() {
        Snapshot snapshot = snapshot();
        long version = snapshot.version();
        Elements vertices = snapshot.vertices();
        return new StoreStats(
                version,
                countAlive(vertices, version),
                countAlive(snapshot.edges(), version),
                vertices.createdUpTo(version),
                snapshot.edges().createdUpTo(version),
                Arrays.stream(storage.hotVertices())
                        .filter(vertex -> vertices.isAlive(vertex, version))
                        .count(),
                kernels.vectorBits());
    }

    /** Lets commits in progress finish. Any later use, by readers that are running too, throws. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try (directory;
                storage;
                indexes) {
            committer.close();
        } catch (IOException e) {
            throw new TvaException("The store did not close cleanly: " + e.getMessage(), e);
        }
    }

    private static long countAlive(Elements elements, long version) {
        return elements.scan(Names.ANY, version, version + 1).count();
    }
}
