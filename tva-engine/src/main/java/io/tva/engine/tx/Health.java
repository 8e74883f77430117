package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.StoreReadOnlyException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Why a store refuses writes, if it does, and who wants to know. */
public final class Health {
    private final AtomicReference<@Nullable StoreReadOnlyException> failure = new AtomicReference<>();
    private final List<Consumer<StoreReadOnlyException>> listeners = new CopyOnWriteArrayList<>();

    public @Nullable StoreReadOnlyException failure() {
        return failure.get();
    }

    public void onFailure(Consumer<StoreReadOnlyException> listener) {
        listeners.add(listener);
    }

    /**
     * Records a failure and tells the listeners, unless one is known already. One that only reopening can end replaces
     * one that might have passed. Returns an exception for the caller to throw.
     */
    public StoreReadOnlyException fail(Throwable cause, boolean resumes) {
        StoreReadOnlyException fresh = new StoreReadOnlyException(cause, resumes);
        StoreReadOnlyException before =
                failure.getAndUpdate(known -> known == null || (known.resumes() && !resumes) ? fresh : known);
        if (before == null || (before.resumes() && !resumes)) {
            listeners.forEach(listener -> tell(listener, fresh));
        }
        return new StoreReadOnlyException(cause, resumes && (before == null || before.resumes()));
    }

    void check() {
        StoreReadOnlyException known = failure.get();
        if (known != null) {
            throw new StoreReadOnlyException(requireNonNull(known.getCause()), known.resumes());
        }
    }

    /** Ends a failure, unless another has taken its place. */
    void end(@Nullable StoreReadOnlyException mended) {
        failure.compareAndSet(mended, null);
    }

    private static void tell(Consumer<StoreReadOnlyException> listener, StoreReadOnlyException failure) {
        try {
            listener.accept(failure);
        } catch (RuntimeException | Error e) {
            LoggerFactory.getLogger(Health.class).warn("A listener could not be told that the store has failed", e);
        }
    }
}
