package io.tva.io;

import io.tva.engine.error.TvaException;

/**
 * An import or an export was refused or interrupted, and changed nothing. The message names the cause and the remedy. It
 * spells options as the {@code tva} command does: {@code --date-order dmy} is {@code dateOrder("dmy")} in Java.
 */
public final class RefusedException extends TvaException {
    RefusedException(String message) {
        super(message);
    }

    RefusedException(Exception cause) {
        super(cause instanceof TvaException ? String.valueOf(cause.getMessage()) : cause.toString(), cause);
    }
}
