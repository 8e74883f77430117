package io.tva.gremlin.structure;

import io.tva.engine.error.ConflictException;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;

/** Another transaction committed a conflicting change first. Nothing was stored, and a retry may succeed. */
public final class TransactionConflictException extends TransactionException {
    TransactionConflictException(ConflictException cause) {
        super(cause.getMessage(), cause);
    }
}
