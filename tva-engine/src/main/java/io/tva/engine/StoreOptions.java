package io.tva.engine;

import io.tva.engine.disk.Disk;
import io.tva.engine.log.SyncMode;
import io.tva.engine.topology.Tuning;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * How to open a {@link Store}.
 *
 * @param directory null for a store that lives in memory only
 * @param simd whether to use the Vector API if the JVM has it
 */
public record StoreOptions(
        @Nullable Path directory, SyncMode sync, boolean simd, Tuning tuning, Clock clock, Disk disk) {
    public static StoreOptions inMemory() {
        return new StoreOptions(null, SyncMode.COMMIT, true, Tuning.DEFAULT, Clock.systemUTC(), Disk.local());
    }

    public static StoreOptions at(Path directory) {
        return inMemory().withDirectory(directory);
    }

    public StoreOptions withDirectory(Path newDirectory) {
        return new StoreOptions(newDirectory, sync, simd, tuning, clock, disk);
    }

    public StoreOptions withSync(SyncMode newSync) {
        return new StoreOptions(directory, newSync, simd, tuning, clock, disk);
    }

    public StoreOptions withSimd(boolean newSimd) {
        return new StoreOptions(directory, sync, newSimd, tuning, clock, disk);
    }

    public StoreOptions withTuning(Tuning newTuning) {
        return new StoreOptions(directory, sync, simd, newTuning, clock, disk);
    }

    public StoreOptions withClock(Clock newClock) {
        return new StoreOptions(directory, sync, simd, tuning, newClock, disk);
    }

    public StoreOptions withDisk(Disk newDisk) {
        return new StoreOptions(directory, sync, simd, tuning, clock, newDisk);
    }
}
