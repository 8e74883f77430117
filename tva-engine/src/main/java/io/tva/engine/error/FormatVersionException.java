package io.tva.engine.error;

import java.nio.file.Path;

/** A file is intact, but in a format that this release does not read. */
public abstract class FormatVersionException extends TvaException {
    private FormatVersionException(String message) {
        super(message);
    }

    /** Written by a later release. */
    public static final class TooNew extends FormatVersionException {
        public TooNew(Path file, int found, int newest) {
            super(file + " has format " + found + ", and this release reads up to format " + newest
                    + ". Open it with a newer release of TVA.");
        }
    }

    /** Older than any format that was released. */
    public static final class TooOld extends FormatVersionException {
        public TooOld(Path file, int found, int oldest) {
            super(file + " has format " + found + ", older than the oldest this release reads, format " + oldest + ".");
        }
    }
}
