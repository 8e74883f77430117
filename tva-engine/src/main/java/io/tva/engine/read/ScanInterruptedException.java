package io.tva.engine.read;

/** The thread was interrupted while a cursor was passing over what it does not yield. The flag has been cleared. */
public final class ScanInterruptedException extends RuntimeException {
    private ScanInterruptedException() {
        super("The scan was interrupted");
    }

    public static void check() {
        if (Thread.interrupted()) {
            throw new ScanInterruptedException();
        }
    }
}
