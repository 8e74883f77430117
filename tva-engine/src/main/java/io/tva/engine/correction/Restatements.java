package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The writes that changed nothing, by element. Only a correction needs them, so they are taken from the journal when one
 * asks, and a store that is never corrected does not pay for this index. For the one thread that commits.
 */
final class Restatements {
    /** No such write. */
    static final int NONE = Integer.MAX_VALUE;

    private final Journal journal;

    /** By kind and handle: pairs of a version and the number of a set of keys, in order of version. */
    private final Long2ObjectOpenHashMap<IntArrayList> byElement = new Long2ObjectOpenHashMap<>();

    private final List<IntList> keySets = new ArrayList<>();
    private final Map<IntList, Integer> keySetNumbers = new HashMap<>();
    private int indexed;

    Restatements(Journal journal) {
        this.journal = journal;
    }

    /** The first version after one and up to another that restated a key of a stored element, or {@link #NONE}. */
    int first(ElementKind kind, int handle, int key, long after, long upTo) {
        IntArrayList pairs = of(kind, handle);
        for (int i = placeAfter(pairs, after); i < pairs.size() && pairs.getInt(i) <= upTo; i += 2) {
            if (keySets.get(pairs.getInt(i + 1)).contains(key)) {
                return pairs.getInt(i);
            }
        }
        return NONE;
    }

    /** Adds the keys that were restated after one version and up to another. */
    void collectKeys(ElementKind kind, int handle, long after, long upTo, IntSet into) {
        IntArrayList pairs = of(kind, handle);
        for (int i = placeAfter(pairs, after); i < pairs.size() && pairs.getInt(i) <= upTo; i += 2) {
            into.addAll(keySets.get(pairs.getInt(i + 1)));
        }
    }

    private IntArrayList of(ElementKind kind, int handle) {
        for (int size = journal.countUpTo(Versions.OPEN); indexed < size; indexed++) {
            if (!RevisionCodec.isCorrection(journal.bytes(indexed))) {
                for (Revision revision : RevisionCodec.decode(journal.bytes(indexed))) {
                    add(journal.version(indexed), (Revision.Restate) revision);
                }
            }
        }
        IntArrayList pairs = byElement.get(Retelling.key(kind, handle));
        return pairs == null ? new IntArrayList(0) : pairs;
    }

    private void add(int version, Revision.Restate restate) {
        IntList keys = IntArrayList.wrap(restate.keys());
        int number = keySetNumbers.computeIfAbsent(keys, unused -> keySets.size());
        if (number == keySets.size()) {
            keySets.add(keys);
        }
        IntArrayList pairs = byElement.computeIfAbsent(
                Retelling.key(restate.kind(), restate.ref()), (long absent) -> new IntArrayList(2));
        pairs.add(version);
        pairs.add(number);
    }

    private static int placeAfter(IntArrayList pairs, long version) {
        int low = 0;
        for (int high = pairs.size() / 2; low < high; ) {
            int middle = (low + high) >>> 1;
            if (pairs.getInt(2 * middle) <= version) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }
}
