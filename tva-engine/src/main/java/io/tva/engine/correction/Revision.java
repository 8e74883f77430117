package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;

/**
 * One step of what a commit says about the past. A correction is resolved into these when it is made, so replaying it
 * decides nothing.
 *
 * <p>A <em>ref</em> names a life: a stored handle, or the complement of a ghost's number. A <em>ghost</em> is a life that
 * only corrections know, because it had ended by the time that it was reported. Periods are half-open {@link Positions}.
 */
public sealed interface Revision {
    ElementKind kind();

    int ref();

    /** Brings the kind's next ghost into being. A {@link Life} follows. */
    record Ghost(ElementKind kind, int ref, Object id, int label) implements Revision {}

    /**
     * Sets when a life begins and ends. Whatever it held before {@code from} is forgotten, even if it is later extended.
     *
     * @param to {@link Versions#OPEN} if the life is there at this commit, and lasts until the stored element is dropped
     * @param startedBy the commit that recorded its start; {@code endedBy} likewise
     * @param out the ref of an edge's out vertex; {@code in} likewise
     */
    record Life(ElementKind kind, int ref, long from, long to, int startedBy, int endedBy, int out, int in)
            implements Revision {
        Life of(int other) {
            return new Life(kind, other, from, to, startedBy, endedBy, out, in);
        }

        Life from(long position, int by) {
            return new Life(kind, ref, position, to, by, endedBy, out, in);
        }

        Life to(long position, int by) {
            return new Life(kind, ref, from, position, startedBy, by, out, in);
        }

        Life joining(int newOut, int newIn) {
            return new Life(kind, ref, from, to, startedBy, endedBy, newOut, newIn);
        }
    }

    /** Gives one key a value for a period, over whatever was there. */
    record Paint(ElementKind kind, int ref, int key, Patch patch) implements Revision {}

    /** An ordinary commit wrote some keys without changing them. A later correction must stop there. */
    @SuppressWarnings("ArrayRecordComponent") // Revisions are passed on, never compared.
    record Restate(ElementKind kind, int ref, int[] keys) implements Revision {}
}
