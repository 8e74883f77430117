package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The drops that rows have scheduled. A later row for the same element replaces its schedule. */
final class PendingEnds {
    record Element(ElementKind kind, Object id) {}

    /**
     * @param since the time of the row that scheduled it; {@code source} and {@code line} say where that row is
     * @param hasOwnId whether that row has an id, so that another row may follow it
     * @param until when the store's next row for the element brings it back, or {@link Event#OPEN}
     * @param meetsStored whether the store has the element after this end
     */
    record End(
            long time,
            Element element,
            long since,
            boolean hasOwnId,
            long until,
            boolean meetsStored,
            Event.Source source,
            long line) {}

    private record Change(Element element, @Nullable End before) {}

    private final Map<Element, End> announced = new HashMap<>();
    /** A replaced end stays in it, and is discarded when it reaches the front. */
    private final PriorityQueue<End> queue =
            new PriorityQueue<>(Comparator.comparingLong(End::time).thenComparingLong(End::since));

    private @Nullable List<Change> changes;

    boolean isEmpty() {
        return announced.isEmpty();
    }

    void announce(End end) {
        note(end.element(), announced.put(end.element(), end));
        queue.add(end);
    }

    void callOff(Element element) {
        note(element, announced.remove(element));
    }

    boolean isDue(Element element, long time) {
        End end = announced.get(element);
        return end != null && end.time() == time;
    }

    /** The time of the next end, or {@link Event#OPEN}. */
    long nextTime() {
        while (!queue.isEmpty()
                && !queue.element().equals(announced.get(queue.element().element()))) {
            queue.remove();
        }
        return queue.isEmpty() ? Event.OPEN : queue.element().time();
    }

    /**
     * Takes the ends at a time, with those of edges first.
     *
     * @param momentary whether to take those of rows that last no time too
     */
    List<End> take(long time, boolean momentary) {
        if (nextTime() != time) {
            return List.of();
        }
        List<End> due = new ArrayList<>();
        while (nextTime() == time && (momentary || queue.element().since() < time)) {
            End end = queue.remove();
            callOff(end.element());
            due.add(end);
        }
        due.sort(Comparator.comparing(end -> end.element().kind() != ElementKind.EDGE));
        return due;
    }

    /** Starts to note changes, so that {@link #rollBack} can undo them. */
    void mark() {
        changes = new ArrayList<>();
    }

    void unmark() {
        changes = null;
    }

    void rollBack() {
        List<Change> undone = changes == null ? List.of() : changes;
        changes = null;
        for (int i = undone.size() - 1; i >= 0; i--) {
            End before = undone.get(i).before();
            if (before == null) {
                callOff(undone.get(i).element());
            } else {
                announce(before);
            }
        }
    }

    private void note(Element element, @Nullable End before) {
        if (changes != null) {
            changes.add(new Change(element, before));
        }
    }
}
