package io.tva.engine.storage;

import java.util.Locale;

/** Where a store keeps the versions while it is open. In every mode, what is durable is the checkpoint and the log. */
public enum StorageMode {
    /** Everything in RAM. */
    MEMORY(0),
    /** Topology and version metadata in RAM; old values, text and other large values in mapped files. */
    POINTER(1),
    /** Everything in RocksDB. */
    FULL(2);

    private final int code;

    StorageMode(int code) {
        this.code = code;
    }

    /** Its number in files. */
    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
