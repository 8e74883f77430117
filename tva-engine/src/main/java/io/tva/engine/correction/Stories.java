package io.tva.engine.correction;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The corrected lives of one kind of element.
 *
 * <p>Publication rule: one thread writes. A story is immutable and carries its version, and so does each entry of a list,
 * which is complete before the list's size counts it. Readers ignore what is newer than their snapshot.
 */
final class Stories {
    private final PagedRefs<Story> ofStored = new PagedRefs<>();
    private final PagedRefs<Story> ofGhosts = new PagedRefs<>();
    private final Map<Object, int[]> ghostsById = new ConcurrentHashMap<>();
    private final Map<Integer, Refs> byPaintedKey = new ConcurrentHashMap<>();
    private final Refs all = new Refs();
    private final Refs ghosts = new Refs();
    private long nextFreeId;

    /** Refs in order of the version that added each. */
    static final class Refs {
        private final PackedInts refs = new PackedInts(0);
        private final PackedInts versions = new PackedInts(0);
        private volatile int size;

        private void add(int ref, int version) {
            int index = size;
            refs.set(index, ref);
            versions.set(index, version);
            size = index + 1;
        }

        int countUpTo(long version) {
            return Searches.countUpTo(versions, size, version);
        }

        int get(int index) {
            return refs.get(index);
        }
    }

    /** A life's story as it was known at a version, or null if the life was as stored. */
    @Nullable
    Story get(int ref, long known) {
        Story newest = ref >= 0 ? ofStored.get(ref) : ofGhosts.get(~ref);
        return newest == null ? null : newest.knownAt(known);
    }

    Refs all() {
        return all;
    }

    int ghostsUpTo(long version) {
        return ghosts.countUpTo(version);
    }

    /** Null if no life has a patch of that key. */
    @Nullable
    Refs painted(int key) {
        return byPaintedKey.get(key);
    }

    /** The refs of an id's ghosts, some perhaps newer than the caller's snapshot. */
    int[] ghostsOf(Object id) {
        return ghostsById.isEmpty()
                ? IntArrays.EMPTY_ARRAY
                : ghostsById.getOrDefault(Ids.key(id), IntArrays.EMPTY_ARRAY);
    }

    long nextFreeId() {
        return nextFreeId;
    }

    void put(Story story) {
        int ref = story.ref();
        Story old = get(ref, Versions.OPEN);
        (ref >= 0 ? ofStored : ofGhosts).set(ref >= 0 ? ref : ~ref, story);
        for (int key : story.patches().keys()) {
            if (old == null || !old.patches().has(key)) {
                byPaintedKey.computeIfAbsent(key, unused -> new Refs()).add(ref, story.version());
            }
        }
        if (old == null) {
            all.add(ref, story.version());
            if (story.ghost() != null) {
                addGhost(story.ghost(), story.version());
            }
        }
    }

    private void addGhost(Revision.Ghost ghost, int version) {
        if (~ghost.ref() != ghosts.size) {
            throw new MalformedDataException("ghost " + ~ghost.ref() + " is out of order");
        }
        ghosts.add(ghost.ref(), version);
        int[] others = ghostsOf(ghost.id());
        int[] refs = Arrays.copyOf(others, others.length + 1);
        refs[others.length] = ghost.ref();
        ghostsById.put(Ids.key(ghost.id()), refs);
        if (Ids.key(ghost.id()) instanceof Long number && number < Ids.GENERATED_BELOW) {
            nextFreeId = Math.max(nextFreeId, number + 1);
        }
    }
}
