package io.tva.engine.correction;

import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** The patches of one life, by key and then by start. Those of a key never overlap. Immutable: a change shares what it can. */
final class Patches {
    static final Patches NONE = new Patches(TreePMap.empty());

    /** In place of a value: a patch removes the key. */
    static final Object ABSENT = new Object();

    private static final int MOST_FLAT = 256;

    private final TreePMap<Integer, TreePMap<Long, Patch>> byKey;

    /**
     * For quick reads: the patches of each key that has few, in arrays. A reader makes them, and they are dropped once these
     * patches are superseded. Races are harmless, since their fields are final.
     */
    private @Nullable Flat flat;

    private Patches(TreePMap<Integer, TreePMap<Long, Patch>> byKey) {
        this.byKey = byKey;
    }

    boolean isEmpty() {
        return byKey.isEmpty();
    }

    /** Every key that ever had a patch. */
    Set<Integer> keys() {
        return byKey.keySet();
    }

    boolean has(int key) {
        return byKey.containsKey(key);
    }

    @Nullable
    Patch covering(int key, long position) {
        Patch patch = lastFrom(key, position);
        return patch != null && position < patch.to() ? patch : null;
    }

    /** The value that a patch gives a key, {@link #ABSENT}, or null if none covers the position. */
    @Nullable
    Object valueAt(int key, long position) {
        if (this == NONE) {
            return null;
        }
        Flat first = flat;
        for (Flat each = first; each != null; each = each.next) {
            if (each.key == key) {
                return each.valueAt(position);
            }
        }
        TreePMap<Long, Patch> patches = byKey.getOrDefault(key, TreePMap.empty());
        if (patches.size() > MOST_FLAT) {
            Patch patch = covering(key, position);
            return patch == null ? null : Objects.requireNonNullElse(patch.value(), ABSENT);
        }
        Flat made = new Flat(key, patches.values(), first);
        flat = made;
        return made.valueAt(position);
    }

    /** The last patch that starts at or before a position. */
    private @Nullable Patch lastFrom(int key, long position) {
        TreePMap<Long, Patch> patches = byKey.get(key);
        return patches == null ? null : valueOf(patches.floorEntry(position));
    }

    /** The first patch that starts after a position. */
    @Nullable
    Patch firstAfter(int key, long position) {
        TreePMap<Long, Patch> patches = byKey.get(key);
        return patches == null ? null : valueOf(patches.higherEntry(position));
    }

    /** The first start or end of any patch after a position, or {@link Versions#OPEN}. */
    long boundaryAfter(long position) {
        long first = Versions.OPEN;
        for (int key : keys()) {
            Patch here = covering(key, position);
            Patch next = here == null ? firstAfter(key, position) : null;
            first = Math.min(first, here != null ? here.to() : next != null ? next.from() : Versions.OPEN);
        }
        return first;
    }

    /** The last start or end of any patch at or before a position, or 0. */
    long boundaryUpTo(long position) {
        long last = 0;
        for (int key : keys()) {
            Patch patch = lastFrom(key, position);
            last = Math.max(last, patch == null ? 0 : patch.to() <= position ? patch.to() : patch.from());
        }
        return last;
    }

    Patches painted(int key, Patch patch) {
        flat = null;
        TreePMap<Long, Patch> old = byKey.getOrDefault(key, TreePMap.empty());
        TreePMap<Long, Patch> cleared = cleared(old, patch.from(), patch.to(), patch.startedBy(), patch.endedBy());
        return new Patches(byKey.plus(key, cleared.plus(patch.from(), patch)));
    }

    /** Without anything before a position, which a commit has made the life's start. */
    Patches since(long position, int by) {
        TreePMap<Integer, TreePMap<Long, Patch>> kept = byKey;
        for (Map.Entry<Integer, TreePMap<Long, Patch>> key : byKey.entrySet()) {
            TreePMap<Long, Patch> later = cleared(key.getValue(), 0, position, by, by);
            Patch cut = covering(key.getKey(), position);
            if (cut != null && cut.from() < position && cut.value() == null) {
                // A life does not begin by writing the keys that it lacks.
                later = later.plus(position, cut.since(position, Patch.RUNS_ON));
            }
            kept = kept.plus(key.getKey(), later);
        }
        return isEmpty() ? this : new Patches(kept);
    }

    private static TreePMap<Long, Patch> cleared(
            TreePMap<Long, Patch> patches, long from, long to, int startedBy, int endedBy) {
        TreePMap<Long, Patch> left = patches;
        for (Patch old = valueOf(patches.lowerEntry(to));
                old != null && old.to() > from;
                old = valueOf(patches.lowerEntry(old.from()))) {
            left = old.from() < from ? left.plus(old.from(), old.until(from, startedBy)) : left.minus(old.from());
            if (old.to() > to) {
                left = left.plus(to, old.since(to, endedBy == Patch.RUNS_ON ? old.startedBy() : endedBy));
            }
        }
        return left;
    }

    private static @Nullable Patch valueOf(Map.@Nullable Entry<Long, Patch> entry) {
        return entry == null ? null : entry.getValue();
    }

    /** One key's patches as steps: each value holds from its start to the next one. */
    private static final class Flat {
        final int key;
        final @Nullable Flat next;
        private final long[] starts;
        private final @Nullable Object[] values;

        Flat(int key, Collection<Patch> patches, @Nullable Flat next) {
            LongArrayList steps = new LongArrayList(patches.size() + 1);
            List<@Nullable Object> held = new ArrayList<>(patches.size() + 1);
            for (Patch patch : patches) {
                if (!steps.isEmpty() && steps.topLong() == patch.from()) {
                    steps.popLong();
                    held.remove(held.size() - 1);
                }
                steps.add(patch.from());
                held.add(Objects.requireNonNullElse(patch.value(), ABSENT));
                steps.add(patch.to());
                held.add(null);
            }
            this.key = key;
            this.next = next;
            this.starts = steps.toLongArray();
            this.values = held.toArray();
        }

        @Nullable
        Object valueAt(long position) {
            int found = Arrays.binarySearch(starts, position);
            int step = found >= 0 ? found : -found - 2;
            return step < 0 ? null : values[step];
        }
    }
}
