package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The drops that rows have scheduled for later times. A later row for the same element replaces its schedule. */
final class PendingEnds {
    record Element(ElementKind kind, Object id) {}

    private record End(long time, Element element) {}

    private final Map<Element, End> announced = new HashMap<>();
    /** Ordered by time. A replaced end stays in it, and is discarded when it reaches the front. */
    private final PriorityQueue<End> queue = new PriorityQueue<>(Comparator.comparingLong(End::time));

    boolean isEmpty() {
        return announced.isEmpty();
    }

    /** @param time {@link Event#OPEN} to call off the element's end */
    void announce(Element element, long time) {
        if (time == Event.OPEN) {
            announced.remove(element);
            return;
        }
        End end = new End(time, element);
        announced.put(element, end);
        queue.add(end);
    }

    /** The time of the next end, or {@link Event#OPEN}. */
    long nextTime() {
        while (!queue.isEmpty()
                && !queue.element().equals(announced.get(queue.element().element()))) {
            queue.remove();
        }
        return queue.isEmpty() ? Event.OPEN : queue.element().time();
    }

    /** Takes an element that ends at {@code time}; null if there is none left. */
    @Nullable
    Element take(long time) {
        if (nextTime() != time) {
            return null;
        }
        Element element = queue.remove().element();
        announced.remove(element);
        return element;
    }
}
