package io.tva.engine.error;

import java.nio.file.Path;

/** A file of the store does not hold what was written to it. */
public final class StoreDamagedException extends TvaException {
    private final long offset;

    public StoreDamagedException(Path file, long offset, String problem) {
        super("The store is damaged: " + file + " at offset " + offset + ": " + problem + ". Nothing was changed.");
        this.offset = offset;
    }

    /** Where in the file the damage was found. */
    public long offset() {
        return offset;
    }
}
