package io.tva.engine.history;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Elements;

/** How many elements of one kind were changed, and how. */
public record Counts(long added, long updated, long removed) {
    static final Counts NONE = new Counts(0, 0, 0);

    /** Those of one commit. It reads no property. */
    public static Counts ofCommit(Elements elements, long version) {
        long updated = 0;
        long removed = 0;
        for (ChangeCursor changes = elements.changes(version - 1, version); changes.next(); ) {
            if (elements.dropped(changes.handle()) == version) {
                removed++;
            } else {
                updated++;
            }
        }
        return new Counts(elements.createdUpTo(version) - elements.createdUpTo(version - 1), updated, removed);
    }

    Counts plus(int moreAdded, int moreUpdated, int moreRemoved) {
        return new Counts(added + moreAdded, updated + moreUpdated, removed + moreRemoved);
    }
}
