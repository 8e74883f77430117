package io.tva.engine.correction;

import io.tva.engine.read.Elements;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** Finds the writes in a story, those that changed nothing included. For the one thread that commits. */
final class Writes {
    /** No write before the end of the search. */
    static final Write NONE = new Write(Versions.OPEN, Patch.RUNS_ON);

    private final StoryReader reader;
    private final Restatements restatements;

    /** Where a key was written, and the commit that recorded it. */
    record Write(long position, int by) {}

    Writes(StoryReader reader, Restatements restatements) {
        this.reader = reader;
        this.restatements = restatements;
    }

    /** The first write of a key after one position in a life and before another, which is at most the life's end. */
    Write next(Story story, int key, long after, long before) {
        for (long at = after; at < before; ) {
            Patch patch = story.patches().covering(key, at);
            if (patch == null) {
                Patch following = story.patches().firstAfter(key, at);
                boolean follows = following != null && following.from() < before;
                Write inBase = nextInBase(story, key, at, following != null && follows ? following.from() : before);
                return inBase.equals(NONE) && following != null && follows
                        ? new Write(following.from(), following.startedBy())
                        : inBase;
            }
            at = patch.to();
            Patch adjoining = story.patches().covering(key, at);
            if (at < before && (adjoining != null || patch.endedBy() != Patch.RUNS_ON)) {
                return new Write(at, adjoining != null ? adjoining.startedBy() : patch.endedBy());
            }
        }
        return NONE;
    }

    /** Where any key of a life is first written after a position, or {@link Versions#OPEN}. */
    long first(Story story, long after) {
        long at = Math.max(after, story.from());
        // A change is a write, so nothing after the end of this version can be the first.
        long changed = reader.end(story, at);
        long before = changed < reader.dropped(story) ? changed + 1 : changed;
        long first = Versions.OPEN;
        for (int key : keysIn(story, at, before)) {
            if (after < at && isWrittenAtStart(story, key)) {
                return at;
            }
            first = Math.min(first, next(story, key, at, before).position());
        }
        return first;
    }

    /** Whether a life begins with a value of a key, or with its removal. */
    boolean isWrittenAtStart(Story story, int key) {
        long start = story.from();
        if (story.patches().covering(key, start) != null || reader.property(story, key, start) != null) {
            return true;
        }
        long before = reader.positions.versionAt(start - 1);
        return reader.baseVersion(story, start) != StoryReader.NO_BASE
                && restatements.first(reader.kind, story.ref(), key, before, reader.positions.versionAt(start))
                        != Restatements.NONE;
    }

    /** At least every key that has a value or is written in a period of a life. */
    IntSet keysIn(Story story, long from, long to) {
        IntSet keys = new IntLinkedOpenHashSet(story.patches().keys());
        long start = Math.max(from, story.baseFrom());
        if (story.ref() >= 0 && start < to) {
            long first = reader.baseVersion(story, start);
            long last = reader.baseVersion(story, to - 1);
            for (long version = first; version <= last; version = reader.stored.end(story.ref(), version)) {
                reader.stored.properties(story.ref(), version, (key, value) -> keys.add(key));
            }
            restatements.collectKeys(reader.kind, story.ref(), reader.positions.versionAt(start - 1), last, keys);
        }
        return keys;
    }

    private Write nextInBase(Story story, int key, long after, long before) {
        long start = Math.max(after, story.baseFrom());
        if (story.ref() < 0 || start >= before) {
            return NONE;
        }
        Elements stored = reader.stored;
        int handle = story.ref();
        long first = reader.baseVersion(story, start);
        Object value = stored.property(handle, key, first);
        if (after < start && value != null) {
            return new Write(start, story.baseBy());
        }
        long upTo = reader.positions.versionAt(before - 1);
        long restatedAfter = reader.positions.versionAt(after < start ? start - 1 : start);
        long written = restatements.first(reader.kind, handle, key, restatedAfter, upTo);
        for (long version = stored.end(handle, first);
                version <= upTo && version < written;
                version = stored.end(handle, version)) {
            if (!Values.same(value, stored.property(handle, key, version))) {
                written = version;
                break;
            }
        }
        return written > upTo ? NONE : new Write(reader.positions.ofVersion(written), (int) written);
    }
}
