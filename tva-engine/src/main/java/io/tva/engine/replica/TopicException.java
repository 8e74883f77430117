package io.tva.engine.replica;

import io.tva.engine.error.ReplicationException;
import org.jspecify.annotations.Nullable;

/** A call to a {@link Topic} failed. Another try may succeed. */
public final class TopicException extends ReplicationException {
    private final boolean fenced;

    /** @param fenced whether the cause may be that a newer writer has come */
    public TopicException(String message, @Nullable Throwable cause, boolean fenced) {
        super(message, cause);
        this.fenced = fenced;
    }

    public TopicException(String message) {
        this(message, null, false);
    }

    boolean isFenced() {
        return fenced;
    }
}
