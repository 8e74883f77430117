package io.tva.io.importer;

import io.tva.engine.time.Micros;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The intervals in which each imported vertex will exist, so that edges can be checked before anything is written. */
final class Lives {
    private static final long[] ALWAYS = {Long.MIN_VALUE, Event.OPEN};

    /** For each vertex id, the start and end of each interval, oldest first. */
    private final Map<Object, long[]> lives = new HashMap<>();

    private final long timeOfImport;

    Lives(Events vertices, Predicate<Object> isStored, long timeOfImport) throws IOException {
        this.timeOfImport = timeOfImport;
        for (Event row; (row = vertices.next()) != null; ) {
            Object id = Objects.requireNonNull(row.id());
            long[] life = lives.get(id);
            if (life == null) {
                life = new long[] {isStored.test(id) ? Long.MIN_VALUE : row.time(), Event.OPEN};
            } else if (life[life.length - 1] < row.time()) {
                life = Arrays.copyOf(life, life.length + 2);
                life[life.length - 2] = row.time();
                life[life.length - 1] = Event.OPEN;
            }
            if (row.end() != Event.UNSTATED) {
                life[life.length - 1] = row.end();
            } else if (life[life.length - 1] <= row.time()) {
                life[life.length - 1] = Event.OPEN;
            }
            lives.put(id, life);
        }
    }

    /**
     * Returns the edge, shortened if allowed to the time in which both its endpoints exist.
     *
     * @param mayStartLater whether to wait for the endpoints rather than refuse; {@code mayEndSooner} likewise
     * @throws BadValue if it does not fit
     */
    Event fit(Event edge, boolean mayStartLater, boolean mayEndSooner) {
        if (lives.isEmpty()) {
            return edge;
        }
        Object from = Objects.requireNonNull(edge.from());
        Object to = Objects.requireNonNull(edge.to());
        long[] fromLives = lives.getOrDefault(from, ALWAYS);
        long[] toLives = lives.getOrDefault(to, ALWAYS);
        long time = edge.time();
        for (long tried = Event.OPEN; tried != time; ) {
            tried = time;
            time = start(to, toLives, start(from, fromLives, time, mayStartLater), mayStartLater);
        }
        long end = edge.end();
        if (end != Event.UNSTATED && end != Event.OPEN) {
            if (end <= time) {
                throw new BadValue("the edge ends at " + Micros.format(end) + ", before both of its vertices exist");
            }
            end = end(to, toLives, time, end(from, fromLives, time, end, mayEndSooner), mayEndSooner);
        }
        return time == edge.time() && end == edge.end() ? edge : edge.during(time, end);
    }

    private long start(Object id, long[] life, long time, boolean mayStartLater) {
        int at = firstEndingAfter(life, time);
        if (at == life.length) {
            throw new BadValue("the edge starts at " + Micros.format(time) + ", but vertex " + Words.quote(id)
                    + " ended at " + Micros.format(life[at - 1]) + "; correct one of them"
                    + (time == timeOfImport ? ", or date rows that have no time with --untimed" : ""));
        }
        if (life[at] > time && !mayStartLater) {
            String when = life[at] == timeOfImport
                    ? " has no time, and so starts now; pass --untimed earliest to have it there from the start"
                    : " does not exist until " + Micros.format(life[at])
                            + "; correct one of them, or pass --clip-edges to start the edge then";
            throw new BadValue("the edge starts at " + Micros.format(time) + ", but vertex " + Words.quote(id) + when);
        }
        return Math.max(time, life[at]);
    }

    private static long end(Object id, long[] life, long time, long end, boolean mayEndSooner) {
        long lifeEnd = life[firstEndingAfter(life, time) + 1];
        if (end > lifeEnd && !mayEndSooner) {
            throw new BadValue("the edge lasts until " + Micros.format(end) + ", but vertex " + Words.quote(id)
                    + " ends at " + Micros.format(lifeEnd)
                    + "; correct one of them, or pass --clip-edges to end the edge then");
        }
        return Math.min(end, lifeEnd);
    }

    /**
     * The index of the start of the first interval that ends after the time, or the array's length if there is none.
     */
    private static int firstEndingAfter(long[] life, long time) {
        // Starts and ends alternate, so if an even number of them are at or before the time, it lies between intervals.
        int found = Arrays.binarySearch(life, time);
        int boundsUpToTime = found < 0 ? -found - 1 : found + 1;
        return boundsUpToTime & ~1;
    }
}
