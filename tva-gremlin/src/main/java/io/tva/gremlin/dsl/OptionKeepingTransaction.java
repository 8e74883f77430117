package io.tva.gremlin.dsl;

import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;

/** A transaction whose {@code begin()} keeps the source's options. The stock one would drop a view without a word. */
final class OptionKeepingTransaction implements Transaction {
    private final Transaction delegate;
    private final Map<String, Object> options;

    OptionKeepingTransaction(Transaction delegate, Map<String, Object> options) {
        this.delegate = delegate;
        this.options = options;
    }

    @Override
    public <T extends TraversalSource> T begin(Class<T> sourceClass) {
        TraversalSource source = sourceClass.isAssignableFrom(TvaTraversalSource.class)
                ? delegate.begin(TvaTraversalSource.class)
                : delegate.begin(sourceClass);
        for (Map.Entry<String, Object> option : options.entrySet()) {
            source = source.with(option.getKey(), option.getValue());
        }
        return sourceClass.cast(source);
    }

    @Override
    public void open() {
        delegate.open();
    }

    @Override
    public void commit() {
        try {
            delegate.commit();
        } catch (RuntimeException e) {
            // The driver's own message says only that the commit failed, and leaves the server's reason to a cause.
            if (e.getClass() == RuntimeException.class && e.getCause() != null) {
                throw new RuntimeException(
                        e.getMessage() + ": " + ExceptionUtils.getRootCause(e).getMessage(), e.getCause());
            }
            throw e;
        }
    }

    @Override
    public void rollback() {
        delegate.rollback();
    }

    @Override
    public boolean isOpen() {
        return delegate.isOpen();
    }

    @Override
    public void readWrite() {
        delegate.readWrite();
    }

    @Override
    public void close() {
        delegate.close();
    }

    @Override
    public Transaction onReadWrite(Consumer<Transaction> behaviour) {
        delegate.onReadWrite(behaviour);
        return this;
    }

    @Override
    public Transaction onClose(Consumer<Transaction> behaviour) {
        delegate.onClose(behaviour);
        return this;
    }

    @Override
    public void addTransactionListener(Consumer<Status> listener) {
        delegate.addTransactionListener(listener);
    }

    @Override
    public void removeTransactionListener(Consumer<Status> listener) {
        delegate.removeTransactionListener(listener);
    }

    @Override
    public void clearTransactionListeners() {
        delegate.clearTransactionListeners();
    }
}
