package io.tva.engine.correction;

import io.tva.engine.read.Snapshot;

/** A store's own snapshot, which knows the corrections. */
public interface Correctable extends Snapshot {
    Corrections corrections();

    /** As {@link #byTime}, but with positions for versions even if there is no correction yet. */
    CorrectedSnapshot corrected();
}
