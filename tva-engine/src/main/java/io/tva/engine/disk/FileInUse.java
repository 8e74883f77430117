package io.tva.engine.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Copes with Windows' refusal to replace or delete a file while a backup, a check or a virus scanner has it open. */
public final class FileInUse {
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** Each pause is twice the last, so they add up to about eight seconds. */
    private static final int PAUSES = 13;

    private FileInUse() {}

    /** Whether that may be the cause of a failure. The JDK has no exception of its own for it. */
    public static boolean mayExplain(IOException failure) {
        return failure instanceof AccessDeniedException || failure.getClass() == FileSystemException.class;
    }

    /** Repeats an atomic operation until the file is free. Readers hold the files that get replaced only briefly. */
    static void retry(DiskTask operation) throws IOException {
        boolean interrupted = false;
        try {
            for (int pauses = 0; ; pauses++) {
                try {
                    operation.run();
                    return;
                } catch (IOException e) {
                    if (pauses == PAUSES || !mayExplain(e)) {
                        throw e;
                    }
                }
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(FIRST_PAUSE_NANOS << pauses);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
