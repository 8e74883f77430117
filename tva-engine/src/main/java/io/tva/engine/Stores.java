package io.tva.engine;

import io.tva.engine.catalog.Tag;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.persist.StoreCopy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.persist.StoreReader;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.replica.Binding;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works on a store's files, without opening it. None of this writes to the store, which may be in use elsewhere. */
public final class Stores {
    private Stores() {}

    /**
     * What a store holds.
     *
     * @param firstTime the time of the first commit in epoch microseconds, or 0 if there is none
     * @param lastTime the time of the last commit, likewise
     * @param format that of its files: 1 until a write has upgraded them
     * @param binding null unless it replicates
     */
    public record Summary(
            StorageMode mode,
            StoreStats stats,
            long firstTime,
            long lastTime,
            Horizon horizon,
            List<IndexDefinition> indexes,
            List<Tag> tags,
            int format,
            @Nullable Binding binding) {}

    /** Verifies every checksum and the structure. It needs as much memory as opening the store does. */
    public static StoreCheck.Report check(StoreOptions options) {
        return load(options, StoreCheck::run);
    }

    /** Counts what a store holds. It needs as much memory as opening the store does. */
    public static Summary summarize(StoreOptions options) {
        return load(options, (store, mode, factory) -> {
            int format = store.marker().format();
            Binding binding = Binding.read(store);
            return StoreReader.read(store, factory, false, (storage, catalog, torn) -> {
                long last = storage.version();
                Snapshot all = storage.snapshot(last);
                return new Summary(
                        mode,
                        StoreStats.of(storage, last, options.kernels()),
                        last == 0 ? 0 : all.timeOf(1),
                        last == 0 ? 0 : all.timeOf(last),
                        all.horizon(),
                        catalog.indexes(),
                        catalog.tags(),
                        format,
                        binding);
            });
        });
    }

    /** Copies a store into a new directory, with every commit that had been acknowledged, and no part of any other. */
    public static StoreCopy.Result backUp(StoreOptions options, Path target) {
        return StoreCopy.backUp(options.files(), target);
    }

    /** Copies what comes before any damage into a new directory. */
    public static StoreCopy.Result salvage(StoreOptions options, Path target) {
        return StoreCopy.salvage(options.files(), target);
    }

    private interface Loader<T> {
        T load(StoreDirectory store, StorageMode mode, StorageFactory factory) throws IOException;
    }

    private static <T> T load(StoreOptions options, Loader<T> loader) {
        StoreDirectory store = options.files();
        try {
            StorageMode mode = store.marker().mode();
            Path work = Files.createTempDirectory("tva-read-");
            try {
                return loader.load(store, mode, options.factory(mode, work));
            } finally {
                WorkDirectory.delete(store.disk(), work);
            }
        } catch (IOException e) {
            throw new TvaException("The store " + store.path() + " cannot be read: " + e, e);
        }
    }
}
