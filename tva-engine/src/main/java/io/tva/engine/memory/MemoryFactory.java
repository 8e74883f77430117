package io.tva.engine.memory;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.MappedChunks;
import io.tva.engine.columnar.BlockSource;
import io.tva.engine.columnar.ColumnarReader;
import io.tva.engine.columnar.Contents;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.Tuning;
import io.tva.engine.value.MalformedDataException;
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
        return create(horizon, new Names());
    }

    @Override
    public MemoryStorage create(Horizon horizon, Names names) throws IOException {
        if (valueFiles == null) {
            return new MemoryStorage(kernels, tuning, horizon, names, ChunkSource.RAM);
        }
        Path directory = WorkDirectory.create(valueFiles, "values");
        return new MemoryStorage(kernels, tuning, horizon, names, new MappedChunks(disk, directory));
    }

    @Override
    public Storage load(Checkpoint checkpoint) throws IOException {
        return load(checkpoint, new Names());
    }

    @Override
    public Storage load(Checkpoint checkpoint, Names names) throws IOException {
        checkpoint.verifyLengths();
        if (checkpoint.parts().stream().noneMatch(part -> part.name().equals(Contents.FILE))) {
            return fill(
                    checkpoint.horizon(),
                    names,
                    checkpoint.version(),
                    storage -> new Format1Reader(storage, checkpoint).load());
        }
        try (ColumnarReader reader = ColumnarReader.open(checkpoint.disk(), checkpoint.directory())) {
            try {
                if (reader.version() != checkpoint.version()) {
                    throw new MalformedDataException("they belong to another checkpoint");
                }
                reader.verifyUnread();
                return build(checkpoint.horizon(), names, reader);
            } catch (MalformedDataException | IndexOutOfBoundsException e) {
                throw reader.senseless(e);
            }
        }
    }

    /** The storage that replaying the commits of a history would give, built column by column on all cores. */
    public Storage build(Horizon horizon, Names names, BlockSource history) throws IOException {
        return fill(horizon, names, history.version(), storage -> new BlockLoader(storage, history).load());
    }

    private Storage fill(Horizon horizon, Names names, long version, Loader loader) throws IOException {
        MemoryStorage storage = create(horizon, names);
        try {
            loader.load(storage);
            storage.loaded(version);
            return storage;
        } catch (IOException | RuntimeException | Error e) {
            storage.close();
            throw e;
        }
    }

    private interface Loader {
        void load(MemoryStorage storage) throws IOException;
    }
}
