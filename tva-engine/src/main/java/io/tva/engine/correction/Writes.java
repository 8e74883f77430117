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
            if (patch != null) {
                at = patch.to();
            } else {
                Patch following = story.patches().firstAfter(key, at);
                long until = following == null ? before : Math.min(before, following.from());
                Write inBase = nextInBase(story, key, at, until);
                if (!inBase.equals(NONE)) {
                    return inBase;
                }
                at = until;
            }
            Patch next = story.patches().covering(key, at);
            int by = next != null ? next.startedBy() : Patch.RUNS_ON;
            by = by == Patch.RUNS_ON && patch != null ? patch.endedBy() : by;
            if (at < before && by != Patch.RUNS_ON) {
                return new Write(at, by);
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
        Patch patch = story.patches().covering(key, story.from());
        return patch != null
                ? patch.startedBy() != Patch.RUNS_ON
                : story.ref() >= 0 && story.baseFrom() == story.from() && isWrittenWhereBaseBegins(story, key);
    }

    /** At least every key that has a value or is written in a period of a life. */
    IntSet keysIn(Story story, long from, long to) {
        IntSet keys = new IntLinkedOpenHashSet(story.patches().keys());
        long start = Math.max(from, story.baseFrom());
        if (story.ref() >= 0 && start < to) {
            // The version before the start may have a key that is removed just there.
            long first = Math.max(reader.stored.created(story.ref()), reader.positions.versionAt(start - 1));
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
        if (after < start && isWrittenWhereBaseBegins(story, key)) {
            return new Write(start, story.baseBy());
        }
        long upTo = reader.positions.versionAt(before - 1);
        long written = restatements.first(reader.kind, handle, key, reader.positions.versionAt(start), upTo);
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

    private boolean isWrittenWhereBaseBegins(Story story, int key) {
        int handle = story.ref();
        long version = reader.baseVersion(story, story.baseFrom());
        if (reader.stored.property(handle, key, version) != null) {
            return true;
        }
        return reader.positions.ofVersion(version) == story.baseFrom()
                && (restatements.first(reader.kind, handle, key, version - 1, version) != Restatements.NONE
                        || (version > reader.stored.created(handle)
                                && reader.stored.property(handle, key, version - 1) != null));
    }
}
