package io.tva.io.value;

/** A cell or column that cannot be read. The caller adds the file, line and column to the message. */
public final class BadValue extends RuntimeException {
    public BadValue(String message) {
        super(message, null, false, false);
    }
}
