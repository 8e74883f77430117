package io.tva.engine.work;

import java.util.concurrent.CancellationException;

/** How a long computation notices that it is no longer wanted. */
public final class Interrupts {
    private Interrupts() {}

    /**
     * Consumes this thread's interrupt, if it has one.
     *
     * @throws CancellationException if it had one
     */
    public static void check() {
        if (Thread.interrupted()) {
            throw new CancellationException("The computation was interrupted");
        }
    }
}
