package io.tva.engine.error;

/** A new element asked for an id that a living element has. */
public final class DuplicateIdException extends TvaException {
    public DuplicateIdException(String kind, Object id) {
        super("There is already a" + (kind.startsWith("e") ? "n " : " ") + kind + " with id " + id);
    }
}
