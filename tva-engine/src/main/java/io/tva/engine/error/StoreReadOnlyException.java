package io.tva.engine.error;

/** A write failed, so the store serves only reads: until the cause has gone if it {@link #resumes}, or else until it is reopened. */
public final class StoreReadOnlyException extends TvaException {
    private final boolean resumes;

    /** A failure that only reopening the store ends. */
    public StoreReadOnlyException(Throwable cause) {
        this(cause, false);
    }

    public StoreReadOnlyException(Throwable cause, boolean resumes) {
        super(describe(cause, resumes), cause);
        this.resumes = resumes;
    }

    /** Whether the store will take writes again by itself, once the cause has gone. */
    public boolean resumes() {
        return resumes;
    }

    private static String describe(Throwable cause, boolean resumes) {
        for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
            if (inner instanceof ReplicationException) {
                return String.valueOf(inner.getMessage());
            }
        }
        if (!resumes) {
            return "The store takes no more writes until it is reopened, because of: " + cause
                    + ". Remove the cause, and restart the server or the program";
        }
        return "The store takes no writes for now, because of: " + cause
                + (cause instanceof OutOfMemoryError
                        ? ". Nothing of that write was stored. Raise -Xmx, or write less at a time. Writes"
                        : ". If the disk is full, free some space. Writes then")
                + " resume without a restart";
    }
}
