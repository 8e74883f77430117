package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.history.StoredHistory;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The intervals in which each imported vertex will exist, so that edges can be checked before anything is written. */
final class Lives {
    private static final long[] ALWAYS = {Long.MIN_VALUE, Event.OPEN};

    /** For each vertex id that the import has rows for, the start and end of each interval, oldest first. */
    private final Map<Object, long[]> lives = new HashMap<>();
    /** The same for other vertices, as the store has them. Only a late edge can miss those. */
    private final Map<Object, long[]> storedLives = new HashMap<>();

    private final StoredHistory past;
    private final long timeOfImport;

    Lives(Events vertices, Batch batch, long timeOfImport) throws IOException {
        this.past = new StoredHistory(batch.snapshot());
        this.timeOfImport = timeOfImport;
        for (Event row; (row = vertices.next()) != null; ) {
            Object id = Objects.requireNonNull(row.id());
            long[] life = lives.get(id);
            life = life == null ? stored(id) : life;
            boolean isLate = row.time() < past.lastCommit();
            long nextRow = isLate ? batch.nextWrite(ElementKind.VERTEX, id, row.time()) : Event.OPEN;
            int current = firstEndingAfter(life, row.time());
            boolean isAlive = current < life.length && life[current] <= row.time();
            int following = isAlive ? current + 2 : current;
            long nextLife = following < life.length ? life[following] : Event.OPEN;
            if (row.end() != Event.UNSTATED) {
                nextRow = Math.min(nextRow, nextLife >= row.end() ? nextLife : Event.OPEN);
                life = paint(life, row.time(), Math.min(row.end(), nextRow), true);
                life = paint(life, row.end(), nextRow, false);
            } else if (!isAlive) {
                life = paint(life, row.time(), nextLife, true);
            }
            lives.put(id, life);
        }
    }

    /** An edge from before a stored vertex makes it start earlier, so its first interval has no start. */
    private long[] stored(Object id) {
        List<StoredHistory.Life> stored = past.lives(ElementKind.VERTEX, id, Long.MIN_VALUE);
        long[] life = {};
        for (StoredHistory.Life interval : stored) {
            life = paint(life, life.length == 0 ? Long.MIN_VALUE : interval.start(), interval.end(), true);
        }
        return life;
    }

    /** The intervals with a period added or taken out. Those that touch are joined. */
    private static long[] paint(long[] life, long from, long to, boolean alive) {
        if (from >= to) {
            return life;
        }
        int found = Arrays.binarySearch(life, from);
        int before = found < 0 ? -found - 1 : found;
        found = Arrays.binarySearch(life, to);
        int upTo = found < 0 ? -found - 1 : found + 1;
        boolean opens = (before % 2 == 1) != alive;
        boolean closes = (upTo % 2 == 1) != alive;
        int inserted = (opens ? 1 : 0) + (closes ? 1 : 0);
        long[] painted = inserted == upTo - before ? life : Arrays.copyOf(life, before + inserted + life.length - upTo);
        System.arraycopy(life, upTo, painted, before + inserted, life.length - upTo);
        if (opens) {
            painted[before] = from;
        }
        if (closes) {
            painted[before + inserted - 1] = to;
        }
        return painted;
    }

    private long[] livesOf(Object id, Event edge) {
        long[] life = lives.get(id);
        if (life == null && edge.time() < past.lastCommit()) {
            life = storedLives.computeIfAbsent(id, this::stored);
            return life.length == 0 ? ALWAYS : life;
        }
        return life == null ? ALWAYS : life;
    }

    /**
     * Returns the edge, shortened if allowed to the time in which both its endpoints exist.
     *
     * @param mayStartLater whether to wait for the endpoints rather than refuse; {@code mayEndSooner} likewise
     * @throws BadValue if it does not fit
     */
    Event fit(Event edge, boolean mayStartLater, boolean mayEndSooner) {
        if (lives.isEmpty() && edge.time() >= past.lastCommit()) {
            return edge;
        }
        Object from = Objects.requireNonNull(edge.from());
        Object to = Objects.requireNonNull(edge.to());
        long[] fromLives = livesOf(from, edge);
        long[] toLives = livesOf(to, edge);
        long time = edge.time();
        for (long tried = Event.OPEN; tried != time; ) {
            tried = time;
            time = start(to, toLives, start(from, fromLives, time, mayStartLater), mayStartLater);
        }
        long end = edge.end();
        if (end != Event.UNSTATED && end != Event.OPEN) {
            if (end <= time && time != edge.time()) {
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
                    + (at == 0 ? " lasts no time" : " ended at " + Micros.format(life[at - 1]))
                    + "; correct one of them"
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
