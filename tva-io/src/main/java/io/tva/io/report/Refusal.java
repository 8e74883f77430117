package io.tva.io.report;

import io.tva.engine.error.TvaException;
import org.jspecify.annotations.Nullable;

/** Input that an import or an export rejects. The message says what was wrong, where, and what to do. */
public final class Refusal extends TvaException {
    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    public static Refusal at(String file, long line, String problem, @Nullable Throwable cause) {
        return new Refusal(file + ", line " + line + ": " + problem, cause);
    }
}
