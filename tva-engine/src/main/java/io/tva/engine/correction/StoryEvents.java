package io.tva.engine.correction;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ScanInterruptedException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * When the corrected lives of one kind were created and changed, in order of position. It holds each life's changes up to
 * its story's correction. The stored changes are right from there on, so this stays valid until the next correction.
 *
 * @param corrections how many corrections there had been
 */
record StoryEvents(int corrections, Sorted creations, Sorted changes) {
    static StoryEvents of(int corrections, StoryReader reader, Stories stories, long known) {
        Sorted creations = new Sorted();
        Sorted changes = new Sorted();
        for (int i = 0, count = stories.all().countUpTo(known); i < count; i++) {
            ScanInterruptedException.check();
            Story story = requireNonNull(stories.get(stories.all().get(i), known));
            long dropped = reader.dropped(story);
            if (story.from() < dropped) {
                creations.add(story.from(), story.ref());
            }
            for (long at = story.from(); at < dropped && at < story.settled(); ) {
                at = reader.end(story, at);
                if (at <= story.settled()) {
                    changes.add(at, story.ref());
                }
            }
        }
        creations.sort();
        changes.sort();
        return new StoryEvents(corrections, creations, changes);
    }

    /** Positions, each with a ref. */
    static final class Sorted {
        private final LongArrayList positions = new LongArrayList();
        private final LongArrayList refs = new LongArrayList();

        int size() {
            return positions.size();
        }

        long position(int index) {
            return positions.getLong(index);
        }

        int ref(int index) {
            return (int) refs.getLong(index);
        }

        /** The index of the first event after a position. */
        int firstAfter(long position) {
            int low = 0;
            for (int high = size(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (position(middle) <= position) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        private void add(long position, int ref) {
            positions.add(position);
            refs.add(ref);
        }

        private void sort() {
            LongArrays.radixSort(positions.elements(), refs.elements(), 0, size());
        }
    }
}
