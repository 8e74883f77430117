package io.tva.engine.storage;

import io.tva.engine.read.Horizon;
import java.io.IOException;

/**
 * Makes the storage of one mode. A storage's working files are disposable: it keeps them in a new directory under the
 * one that its factory was given, and never reads those of an earlier process.
 */
public interface StorageFactory {
    /** An empty storage. Up to the horizon's version, the records that it is given may skip versions. */
    Storage create(Horizon horizon) throws IOException;

    /**
     * The storage that a checkpoint holds. The checkpoint's files are left as they are.
     *
     * @throws StoreDamagedException if a file is damaged. Every byte that the storage will use is verified now
     */
    Storage load(Checkpoint checkpoint) throws IOException;
}
