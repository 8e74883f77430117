package io.tva.engine.error;

import org.jspecify.annotations.Nullable;

/** A replicated store cannot use its topic: Kafka does not answer, or the topic does not fit the store. */
public class ReplicationException extends TvaException {
    public ReplicationException(String message) {
        super(message);
    }

    public ReplicationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
