package io.tva.engine.error;

/** Two living elements would have the same value of a unique key. Nothing was stored, and a retry would fail alike. */
public final class DuplicateKeyException extends TvaException {
    public DuplicateKeyException(String message) {
        super(message);
    }
}
