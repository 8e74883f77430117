package io.tva.engine.error;

/** A correction would contradict a later change. Nothing was stored. */
public final class CorrectionRefusedException extends TvaException {
    public CorrectionRefusedException(String message) {
        super(message);
    }
}
