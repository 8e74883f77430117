package io.tva.engine.read;

import io.tva.engine.time.Versions;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One kind of element in a {@link Snapshot}. A parameter {@code at} is a version up to the snapshot's, at which the
 * element must be alive. In a store's own snapshot it may also have been dropped by then, and reads as it last was.
 */
public interface Elements {
    /** No element. */
    int NONE = -1;

    /** The handle of the element that has an id at a version, or {@link #NONE}. The id is a Long, Integer, String or UUID. */
    int find(Object id, long version);

    /** The versions of an id, over all its lives, that overlap a range; oldest first. */
    ElementCursor versions(Object id, long from, long to);

    /** The versions that overlap a range, of the elements with a label or {@link Names#ANY}; in order of creation. */
    ElementCursor scan(int label, long from, long to);

    /** As {@link #scan(int, long, long)}, for the versions that meet all the conditions. */
    default ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
        return FilteredCursor.of(scan(label, from, to), conditions);
    }

    /**
     * The elements from a handle on that were created up to a version, each once and in order of creation, as they were
     * last seen by then. Of those that had been dropped by then, it yields only the ones that {@code keepDropped} accepts.
     */
    default ElementCursor scanLastSeen(
            int firstHandle, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        return FilteredCursor.of(
                new LastSeenCursor(this, firstHandle, createdUpTo(upTo), label, upTo, keepDropped), conditions);
    }

    /** As {@link #scanLastSeen}, for the elements created after a version. It also works on a corrected history. */
    default ElementCursor scanCreated(
            long after, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        return scanLastSeen(createdUpTo(after), label, upTo, conditions, keepDropped);
    }

    /** False in a corrected history, where {@link #createdUpTo} and {@link #scanLastSeen} throw. */
    default boolean isInOrderOfCreation() {
        return true;
    }

    /** A number above the handle of every element that was created up to a version. */
    default int handleCount(long version) {
        return createdUpTo(version);
    }

    /** A number above every handle. */
    default int handleCount() {
        return handleCount(Versions.OPEN);
    }

    /** The creations after one version and up to another, in order of version. */
    default ChangeCursor creations(long after, long upTo) {
        return Creations.ofHandles(this, createdUpTo(after), createdUpTo(upTo));
    }

    /**
     * The elements to which a correction gave a value of a key. Any other element's values are in an index of the stored
     * versions, though perhaps only from a later version on.
     */
    default int[] correctedHandles(int key) {
        return new int[0];
    }

    /** How many were created up to a version, dropped ones included: their handles are those below this number. */
    int createdUpTo(long version);

    /**
     * The updates and drops after one version and up to another, at a cost that follows their number. The creations are
     * the handles from {@code createdUpTo(after)} to {@code createdUpTo(upTo)}.
     */
    ChangeCursor changes(long after, long upTo);

    Object id(int handle);

    int label(int handle);

    /** Stores the labels of the first {@code count} handles. */
    default void labels(int[] handles, int count, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = label(handles[i]);
        }
    }

    long created(int handle);

    long dropped(int handle);

    default boolean isAlive(int handle, long version) {
        return created(handle) <= version && version < dropped(handle);
    }

    /** The version at which the element's state at {@code at} began. */
    long start(int handle, long at);

    /** The version at which the element's state at {@code at} was changed or dropped. */
    long end(int handle, long at);

    /** The number of the commit that recorded the {@link #start}. */
    default long startedBy(int handle, long at) {
        return start(handle, at);
    }

    /** The number of the commit that recorded the {@link #end}, or {@code Versions.OPEN}. */
    default long endedBy(int handle, long at) {
        return end(handle, at);
    }

    /** A property's value, or null if it is absent. The caller may keep and change what it gets. */
    @Nullable
    Object property(int handle, int key, long at);

    void properties(int handle, long at, PropertyVisitor visitor);

    /** A reader of one key for many elements, which is quicker than {@link #property} for each. */
    default ColumnReader column(int key, long at) {
        return (handles, count, into) -> {
            into.startObjects(count);
            for (int i = 0; i < count; i++) {
                into.addObject(i, property(handles[i], key, at));
            }
        };
    }

    /** A test of many elements, which is quicker than reading their properties. */
    default Selector selector(List<Condition> conditions, long at) {
        return (handles, count, places) -> {
            int passed = 0;
            for (int i = 0; i < count; i++) {
                boolean meets = true;
                for (int c = 0; meets && c < conditions.size(); c++) {
                    meets = conditions
                            .get(c)
                            .accepts(property(handles[i], conditions.get(c).key(), at));
                }
                places[passed] = i;
                passed += meets ? 1 : 0;
            }
            return passed;
        };
    }
}
