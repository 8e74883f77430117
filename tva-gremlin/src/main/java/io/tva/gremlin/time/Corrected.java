package io.tva.gremlin.time;

import io.tva.engine.read.Snapshot;

/** Tells whether corrections have made the history by time differ from the stored one. */
public final class Corrected {
    private Corrected() {}

    /** Whether the commits behind a snapshot include a correction. */
    @SuppressWarnings("ReferenceEquality") // Without a correction, the two are the same object.
    public static boolean anywhere(Snapshot snapshot) {
        Snapshot stored = snapshot.stored();
        return stored.byTime() != stored;
    }

    /** Whether a snapshot has corrections applied, so that its versions are positions in time, and not commits' numbers. */
    public static boolean appliedIn(Snapshot snapshot) {
        return snapshot.storedVersion(snapshot.version()) != snapshot.version();
    }
}
