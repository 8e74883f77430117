package io.tva.io.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.io.history.PendingEnds.Element;
import io.tva.io.history.StoredHistory.Life;
import io.tva.io.report.Words;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Notices elements that return one second, one day or the like after their end, which suggests inclusive ends. */
final class Gaps {
    private static final long HOUR = 3600 * Micros.PER_SECOND;
    /** A day has 23 or 25 hours when the clocks change, and SQL Server's datetime ends a day 3 ms early. */
    private static final Set<Long> ONE_STEP =
            Set.of(1L, 1000L, 3000L, Micros.PER_SECOND, 60 * Micros.PER_SECOND, 23 * HOUR, 24 * HOUR, 25 * HOUR);

    private static final long LONGEST = 25 * HOUR;

    private record Ended(long time, long edges) {}

    private final StoredHistory past;
    private final Tally tally;
    /** The ends of the last day, oldest first. */
    private final Map<Element, Ended> recent = new LinkedHashMap<>();

    Gaps(StoredHistory past, Tally tally) {
        this.past = past;
        this.tally = tally;
    }

    /** Call it just before the element is dropped. */
    void ending(Element element, int handle, long time, Snapshot present) {
        for (Iterator<Ended> oldest = recent.values().iterator();
                oldest.hasNext() && oldest.next().time() < time - LONGEST; ) {
            oldest.remove();
        }
        long edges = 0;
        if (element.kind() == ElementKind.VERTEX) {
            AdjacencyCursor incident = present.adjacency();
            for (Direction direction : Direction.values()) {
                incident.open(handle, direction, Names.ANY, present.version(), present.version() + 1);
                while (incident.next()) {
                    edges += direction == Direction.IN && incident.neighbour() == handle ? 0 : 1;
                }
            }
        }
        recent.remove(element);
        recent.put(element, new Ended(time, edges));
    }

    /** Call it for a row with an id and an end column that creates its element. */
    void starting(Element element, Event row) {
        Ended ended = recent.get(element);
        if (ended == null && row.time() - LONGEST <= past.lastCommit()) {
            for (Life life : past.lives(element.kind(), element.id(), row.time() - LONGEST)) {
                if (life.end() < row.time()) {
                    ended = new Ended(life.end(), element.kind() == ElementKind.VERTEX ? edgesEndedWith(life) : 0);
                }
            }
        }
        if (ended != null && ONE_STEP.contains(row.time() - ended.time())) {
            count(row, ended.edges());
        }
    }

    /** Call it for a late row that ends before a stored one starts. */
    void endingBefore(Event row, long nextRow) {
        if (nextRow != Event.OPEN && ONE_STEP.contains(nextRow - row.end())) {
            count(row, 0);
        }
    }

    private void count(Event row, long edges) {
        tally.edgesLostInGaps += edges;
        if (tally.gaps++ == 0) {
            tally.firstGap = RowWriter.element(row) + " (" + row.place() + ")";
        }
    }

    long edgesEndedWith(Life vertex) {
        return past.edges(vertex, vertex.end(), vertex.end()).stream()
                .filter(edge -> edge.end() == vertex.end())
                .count();
    }

    void warn(Consumer<String> warnings) {
        if (tally.gaps > 0) {
            warnings.accept("found " + Words.count(tally.gaps, "gap") + " of one second, one day or the like between an"
                    + " element's rows, as for " + tally.firstGap + "; it is dropped there, with "
                    + Words.count(tally.edgesLostInGaps, "edge")
                    + " lost for good in all. If an end is the last moment of"
                    + " its row, pass --ends inclusive");
        }
    }
}
