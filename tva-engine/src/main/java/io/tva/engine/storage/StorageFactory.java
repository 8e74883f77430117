package io.tva.engine.storage;

import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import java.io.IOException;

/**
 * Makes the storage of one mode. A storage's working files are disposable: it keeps them in a new directory under the
 * one that its factory was given, and never reads those of an earlier process.
 */
public interface StorageFactory {
    /** An empty storage. Up to the horizon's version, the records that it is given may skip versions. */
    default Storage create(Horizon horizon) throws IOException {
        return create(horizon, new Names());
    }

    /** As {@link #create(Horizon)}, sharing the dictionary of a storage that has the same handles and codes. */
    Storage create(Horizon horizon, Names names) throws IOException;

    /**
     * The storage that a checkpoint holds. The checkpoint's files are left as they are.
     *
     * @throws StoreDamagedException if a file is damaged. Every byte that the storage will use is verified now
     */
    default Storage load(Checkpoint checkpoint) throws IOException {
        return load(checkpoint, new Names());
    }

    /** As {@link #load(Checkpoint)}, sharing the dictionary of a storage that has the same handles and codes. */
    Storage load(Checkpoint checkpoint, Names names) throws IOException;
}
