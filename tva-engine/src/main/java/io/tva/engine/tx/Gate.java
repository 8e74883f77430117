package io.tva.engine.tx;

import io.tva.engine.error.TvaException;
import org.jspecify.annotations.Nullable;

/** Decides whether the calling thread may use a store. Each method returns null if it may, and otherwise what to throw. */
public interface Gate {
    Gate OPEN = () -> null;

    @Nullable
    TvaException refusalToWrite();

    default @Nullable TvaException refusalToRead() {
        return null;
    }
}
