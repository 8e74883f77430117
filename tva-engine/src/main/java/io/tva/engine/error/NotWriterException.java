package io.tva.engine.error;

/** A write reached a copy of a replicated store that is not its writer. Nothing was stored. */
public final class NotWriterException extends TvaException {
    public NotWriterException(String message) {
        super(message);
    }
}
