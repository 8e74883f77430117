package io.tva.engine.correction;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Versions;

/** Merges the stored creations or changes that still hold with those of the corrected lives. */
final class CorrectedEvents implements ChangeCursor {
    private final CorrectedElements elements;
    private final ChangeCursor stored;
    private final StoryEvents.Sorted corrected;
    private final int limit;
    private int index;

    /** The position of the stored event that comes next, or {@link Versions#OPEN}; 0 until it is fetched. */
    private long nextStored;

    private int handle = Elements.NONE;
    private long position;

    CorrectedEvents(
            CorrectedElements elements, ChangeCursor stored, StoryEvents.Sorted corrected, long after, long upTo) {
        this.elements = elements;
        this.stored = stored;
        this.corrected = corrected;
        this.index = corrected.firstAfter(after);
        this.limit = corrected.firstAfter(upTo);
    }

    @Override
    public boolean next() {
        if (nextStored == 0) {
            nextStored = fetch();
        }
        if (index < limit && corrected.position(index) < nextStored) {
            handle = elements.handleOf(corrected.ref(index));
            position = corrected.position(index++);
            return true;
        }
        if (nextStored == Versions.OPEN) {
            return false;
        }
        handle = stored.handle();
        position = nextStored;
        nextStored = 0;
        return true;
    }

    @Override
    public int handle() {
        return handle;
    }

    @Override
    public long version() {
        return position;
    }

    private long fetch() {
        while (stored.next()) {
            Story story = elements.story(stored.handle());
            if (story == null || stored.version() > story.version()) {
                return elements.reader.positions.ofVersion(stored.version());
            }
        }
        return Versions.OPEN;
    }
}
