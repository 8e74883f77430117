package io.tva.engine.value;

/** Bytes that the codec did not write. Whoever knows the file and offset turns this into a damaged-store error. */
public final class MalformedDataException extends RuntimeException {
    public MalformedDataException(String problem) {
        super(problem);
    }
}
