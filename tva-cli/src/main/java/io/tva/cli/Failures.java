package io.tva.cli;

import io.tva.engine.error.TvaException;
import io.tva.server.run.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.NoSuchElementException;

/** Turns a failure into a message for the user. */
final class Failures {
    private Failures() {}

    static String describe(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TvaException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "Out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB; allow more, as in JAVA_OPTS=-Xmx16g";
            }
        }
        if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
            return describe(wrapper.getCause());
        }
        if (!Errors.advice(failure).isEmpty()) {
            return Errors.advice(failure);
        }
        String message = failure.getMessage();
        if (failure instanceof AccessDeniedException) {
            return message + ": permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return message + ": no such file";
        }
        if (failure instanceof StackOverflowError) {
            return "The script or its result is nested too deeply";
        }
        if (failure instanceof NoSuchElementException && message == null) {
            return "next() was called on a traversal with no result";
        }
        boolean meantForUsers = failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException
                || failure instanceof UnsupportedOperationException
                || failure instanceof IOException;
        return meantForUsers && message != null ? message : failure + " (--debug shows where)";
    }
}
