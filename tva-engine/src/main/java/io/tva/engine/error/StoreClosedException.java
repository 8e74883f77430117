package io.tva.engine.error;

/** The graph was used after it was closed. */
public final class StoreClosedException extends IllegalStateException {
    public StoreClosedException() {
        super("The graph is closed");
    }
}
