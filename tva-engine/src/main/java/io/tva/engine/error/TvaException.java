package io.tva.engine.error;

import org.jspecify.annotations.Nullable;

/** The root of TVA's own failures. */
public class TvaException extends RuntimeException {
    public TvaException(String message) {
        super(message);
    }

    public TvaException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
