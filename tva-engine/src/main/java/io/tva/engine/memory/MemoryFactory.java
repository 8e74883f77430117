package io.tva.engine.memory;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.MappedChunks;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.read.Horizon;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes the storage of the memory and pointer modes, which differ only in where values go.
 *
 * @param valueFiles the parent of the directories for mapped value files, or null to keep values in RAM
 */
public record MemoryFactory(
        Kernels kernels, Tuning tuning, @Nullable Path valueFiles, Disk disk) implements StorageFactory {
    public MemoryFactory(Kernels kernels, Tuning tuning, @Nullable Path valueFiles) {
        this(kernels, tuning, valueFiles, Disk.local());
    }

    @Override
    public MemoryStorage create(Horizon horizon) throws IOException {
        if (valueFiles == null) {
            return new MemoryStorage(kernels, tuning, horizon, ChunkSource.RAM);
        }
        Path directory = WorkDirectory.create(valueFiles, "values");
        return new MemoryStorage(kernels, tuning, horizon, new MappedChunks(disk, directory));
    }

    @Override
    public Storage load(Checkpoint checkpoint) throws IOException {
        MemoryStorage storage = create(checkpoint.horizon());
        try {
            storage.restore(checkpoint);
            return storage;
        } catch (IOException | RuntimeException | Error e) {
            storage.close();
            throw e;
        }
    }
}
