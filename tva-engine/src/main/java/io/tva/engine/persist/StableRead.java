package io.tva.engine.persist;

import io.tva.engine.error.TvaException;
import io.tva.engine.read.Horizon;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a store's files without its lock. The process that has it open only appends to the log, except that a checkpoint
 * or a purge replaces files; a read during which that happens is repeated.
 */
final class StableRead {
    private static final int ATTEMPTS = 10;

    private StableRead() {}

    /** One try at reading the checkpoint, if there is one, and the log after it. */
    interface Attempt<T> {
        T run(@Nullable Manifest manifest) throws IOException;
    }

    static <T> T of(StoreDirectory store, Attempt<T> attempt) throws IOException {
        for (int tried = 0; tried < ATTEMPTS; tried++) {
            List<Long> logs = store.logs().firstPositions();
            Manifest before = Manifest.read(store.disk(), store.path());
            try {
                T result = attempt.run(before);
                if (!Baseline.usesIndexFile(before)
                        || isStillValid(before, Manifest.read(store.disk(), store.path()))) {
                    return result;
                }
            } catch (IOException | RuntimeException e) {
                if (!hasMoved(store, before, logs)) {
                    throw e;
                }
            }
        }
        throw new TvaException(
                "The store " + store.path() + " took checkpoints faster than it could be read. Try again");
    }

    /** Whether the store's set of files has changed, so that a missing one is no sign of damage. */
    static boolean hasMoved(StoreDirectory store, @Nullable Manifest before, List<Long> logs) throws IOException {
        return !Objects.equals(Manifest.read(store.disk(), store.path()), before)
                || !store.logs().firstPositions().equals(logs);
    }

    /**
     * Two things can go wrong unnoticed before a store has a manifest of format 2. The first such manifest deletes the
     * list of indexes. And a release that writes format 1 does not log a purge, although it renumbers the elements.
     */
    private static boolean isStillValid(@Nullable Manifest before, @Nullable Manifest after) {
        return Baseline.usesIndexFile(after) && horizon(after).equals(horizon(before));
    }

    private static Horizon horizon(@Nullable Manifest manifest) {
        return manifest == null ? Horizon.NONE : manifest.checkpoint().horizon();
    }
}
