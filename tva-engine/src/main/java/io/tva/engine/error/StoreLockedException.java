package io.tva.engine.error;

import java.nio.file.Path;

/** The store is open elsewhere. */
public final class StoreLockedException extends TvaException {
    public StoreLockedException(Path directory, String holder) {
        super("The store " + directory + " is locked: " + holder
                + " has it open. Close it there first, or if that is a server, connect to it.");
    }
}
