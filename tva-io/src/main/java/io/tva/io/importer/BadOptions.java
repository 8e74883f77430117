package io.tva.io.importer;

/** Options that contradict each other, or that do not apply to the files. The command reports it as a usage error. */
public final class BadOptions extends IllegalArgumentException {
    BadOptions(String message) {
        super(message);
    }
}
