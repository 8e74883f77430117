package io.tva.engine.error;

/** Another transaction committed a conflicting change first. Nothing was stored, and a retry may succeed. */
public final class ConflictException extends TvaException {
    public ConflictException(String cause) {
        super("Transaction conflict: " + cause + ". Nothing was stored; run the transaction again.");
    }
}
