package io.tva.engine.correction;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Reads the stories of one kind against one snapshot of their bases. A parameter {@code at} is a position in the life. */
final class StoryReader {
    /** In place of a stored version: the base is not seen here. */
    static final long NO_BASE = -1;

    final ElementKind kind;
    final Elements stored;
    final Positions positions;
    private final Snapshot snapshot;

    StoryReader(Snapshot snapshot, Positions positions, ElementKind kind) {
        this.snapshot = snapshot;
        this.kind = kind;
        this.stored = snapshot.elements(kind);
        this.positions = positions;
    }

    /** The story that a stored life has while nothing has corrected it. */
    Story asStored(int handle) {
        long created = stored.created(handle);
        long dropped = stored.dropped(handle);
        boolean isEdge = kind == ElementKind.EDGE;
        return Story.of(
                0,
                0,
                null,
                new Revision.Life(
                        kind,
                        handle,
                        positions.ofVersion(created),
                        positions.ofVersion(dropped),
                        (int) created,
                        dropped == Versions.OPEN ? 0 : (int) dropped,
                        isEdge ? snapshot.endpoint(handle, Direction.OUT) : 0,
                        isEdge ? snapshot.endpoint(handle, Direction.IN) : 0));
    }

    Object id(Story story) {
        return story.ghost() != null ? story.ghost().id() : stored.id(story.ref());
    }

    int label(Story story) {
        return story.ghost() != null ? story.ghost().label() : stored.label(story.ref());
    }

    /** Where the life ends, or {@link Versions#OPEN}. */
    long dropped(Story story) {
        long to = story.life().to();
        return to != Versions.OPEN ? to : positions.ofVersion(stored.dropped(story.ref()));
    }

    /** The commit that recorded the life's end, or {@link Versions#OPEN}. */
    long droppedBy(Story story) {
        return story.life().to() != Versions.OPEN ? story.life().endedBy() : stored.dropped(story.ref());
    }

    boolean isAlive(Story story, long position) {
        return story.from() <= position
                && (position < Math.min(story.settled(), story.life().to()) || position < dropped(story));
    }

    long baseVersion(Story story, long at) {
        return story.ref() < 0 || at < story.baseFrom()
                ? NO_BASE
                : Math.max(stored.created(story.ref()), positions.versionAt(at));
    }

    @Nullable
    Object property(Story story, int key, long at) {
        Object patched = story.patches().valueAt(key, at);
        if (patched != null) {
            return patched == Patches.ABSENT ? null : Values.detach(patched);
        }
        long version = baseVersion(story, at);
        return version == NO_BASE ? null : stored.property(story.ref(), key, version);
    }

    Int2ObjectMap<Object> properties(Story story, long at) {
        Int2ObjectMap<Object> properties = new Int2ObjectLinkedOpenHashMap<>(4);
        long version = baseVersion(story, at);
        if (version != NO_BASE) {
            stored.properties(story.ref(), version, properties::put);
        }
        for (int key : story.patches().keys()) {
            Patch patch = story.patches().covering(key, at);
            if (patch != null && patch.value() != null) {
                properties.put(key, Values.detach(patch.value()));
            } else if (patch != null) {
                properties.remove(key);
            }
        }
        return properties;
    }

    /** Where the state at a position began. A write that changed nothing begins none. */
    long start(Story story, long at) {
        long start = boundaryUpTo(story, at);
        if (!isAsStored(story)) {
            Int2ObjectMap<Object> state = properties(story, at);
            while (start > story.from()
                    && differing(state, properties(story, start - 1)).isEmpty()) {
                start = boundaryUpTo(story, start - 1);
            }
        }
        return start;
    }

    /** Where the state at a position was changed or dropped, or {@link Versions#OPEN}. */
    long end(Story story, long at) {
        long dropped = dropped(story);
        long end = boundaryAfter(story, at);
        if (end < dropped && !isAsStored(story) && at < story.settled()) {
            Int2ObjectMap<Object> state = properties(story, at);
            while (end < dropped && differing(state, properties(story, end)).isEmpty()) {
                end = boundaryAfter(story, end);
            }
        }
        return Math.min(end, dropped);
    }

    /** The last commit among those that recorded what changed at the start of a version. */
    long recordedBy(Story story, long start) {
        boolean isFirst = start == story.from();
        long last = isFirst ? story.life().startedBy() : start == story.baseFrom() ? story.baseBy() : 0;
        Int2ObjectMap<Object> before = isFirst ? Int2ObjectMaps.emptyMap() : properties(story, start - 1);
        for (int key : differing(before, properties(story, start))) {
            Patch next = story.patches().covering(key, start);
            Patch previous = story.patches().covering(key, start - 1);
            long by = next != null ? next.startedBy() : Patch.RUNS_ON;
            by = by == Patch.RUNS_ON && previous != null ? previous.endedBy() : by;
            if (by == Patch.RUNS_ON && !isFirst) {
                by = start == story.baseFrom() ? story.baseBy() : Math.max(1, positions.versionAt(start));
            }
            last = Math.max(last, by);
        }
        return last;
    }

    /** The keys whose values differ between two states. */
    static IntList differing(Int2ObjectMap<Object> one, Int2ObjectMap<Object> other) {
        IntList keys = new IntArrayList(0);
        for (int key : one.keySet()) {
            if (!Values.same(one.get(key), other.get(key))) {
                keys.add(key);
            }
        }
        for (int key : other.keySet()) {
            if (!one.containsKey(key)) {
                keys.add(key);
            }
        }
        return keys;
    }

    /** Whether the life's versions are its base's, each of which changes something. */
    private static boolean isAsStored(Story story) {
        return story.patches().isEmpty() && story.baseFrom() == story.from();
    }

    /** The last position, up to one, at which the state may have changed. */
    private long boundaryUpTo(Story story, long at) {
        long boundary = Math.max(story.from(), story.patches().boundaryUpTo(at));
        long version = baseVersion(story, at);
        if (version == NO_BASE) {
            return boundary;
        }
        long start = stored.start(story.ref(), version);
        long updated = start == stored.created(story.ref()) ? 0 : positions.ofVersion(start);
        return Math.max(boundary, Math.max(story.baseFrom(), updated));
    }

    /** The first position after one at which the state may change. */
    private long boundaryAfter(Story story, long at) {
        long boundary = story.patches().boundaryAfter(at);
        long version = baseVersion(story, at);
        if (version != NO_BASE) {
            return Math.min(boundary, positions.ofVersion(stored.end(story.ref(), version)));
        }
        return at < story.baseFrom() ? Math.min(boundary, story.baseFrom()) : boundary;
    }
}
