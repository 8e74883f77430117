package io.tva.cli.report;

import io.tva.engine.error.TvaException;
import org.jspecify.annotations.Nullable;

/** A request that a command rejects. The message says what was wrong and what to do. */
public final class Refusal extends TvaException {
    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
