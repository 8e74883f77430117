package io.tva.engine.value;

/** A value of a type that the store has no encoding for. */
public final class UnsupportedValueException extends IllegalArgumentException {
    UnsupportedValueException(Object value) {
        super("A value of type " + value.getClass().getTypeName() + " cannot be stored. Use text, numbers, booleans,"
                + " UUIDs, dates and times, arrays of primitives or text, or lists, sets and maps of those");
    }
}
