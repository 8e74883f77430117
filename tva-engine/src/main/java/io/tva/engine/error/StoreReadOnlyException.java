package io.tva.engine.error;

/** A write failed in a way that leaves its outcome unknown, so the store serves only reads until it is reopened. */
public final class StoreReadOnlyException extends TvaException {
    public StoreReadOnlyException(Throwable cause) {
        super("The store takes no more writes until it is reopened, because of: " + cause, cause);
    }
}
