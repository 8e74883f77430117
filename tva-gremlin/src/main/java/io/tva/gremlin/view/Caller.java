package io.tva.gremlin.view;

import org.jspecify.annotations.Nullable;

/**
 * On whose behalf a thread works, in every graph. A server enters one around each request and its commit. It is checked
 * where the writes happen, so no strategy that a client adds or removes has a say in it.
 */
public final class Caller implements AutoCloseable {
    private static final Caller EMBEDDED = new Caller(null, false, null);
    private static final ThreadLocal<Caller> CURRENT = ThreadLocal.withInitial(() -> EMBEDDED);

    private final @Nullable String login;
    private final boolean readOnly;
    private final @Nullable Caller outer;

    private Caller(@Nullable String login, boolean readOnly, @Nullable Caller outer) {
        this.login = login;
        this.readOnly = readOnly;
        this.outer = outer;
    }

    /**
     * Holds for this thread until it is closed. Inside a read-only caller, every caller is read-only.
     *
     * @param login what commits record as their user; null for none
     */
    public static Caller enter(@Nullable String login, boolean readOnly) {
        Caller outer = CURRENT.get();
        Caller caller = new Caller(login, readOnly || outer.readOnly, outer);
        CURRENT.set(caller);
        return caller;
    }

    public static Caller current() {
        return CURRENT.get();
    }

    /** Throws a {@link WriteDeniedException} if this thread's caller may only read. */
    public static void requireWriter() {
        Caller caller = CURRENT.get();
        if (caller.readOnly) {
            throw new WriteDeniedException(caller.login);
        }
    }

    public @Nullable String login() {
        return login;
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    @Override
    public void close() {
        CURRENT.set(outer == null ? EMBEDDED : outer);
    }
}
