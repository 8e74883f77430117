package io.tva.engine.history;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An id that is dropped and used again has several <em>lives</em>, each with its own handle. This joins those in a
 * {@link Span} into one element, which has the handle of the last. Safe for any number of threads.
 */
public final class Lives {
    private final Elements elements;
    private final Span span;
    private final boolean anyChanged;
    /** By handle, and only of the ids with several lives, which would otherwise be listed again for each edge. */
    private final Map<Integer, int[]> reused = new ConcurrentHashMap<>();

    public Lives(Elements elements, Span span) {
        this.elements = elements;
        this.span = span;
        anyChanged = elements.changes(span.first(), span.upTo()).next();
    }

    /** Whether any element was updated or dropped within the span. */
    boolean anyChanged() {
        return anyChanged;
    }

    /** The last life of an id, or {@link Elements#NONE}. */
    public int find(Object id) {
        int living = elements.find(id, span.upTo());
        if (living != Elements.NONE) {
            return living;
        }
        ElementCursor versions = elements.versions(id, span.first(), span.upTo() + 1);
        return versions.next() ? last(versions.handle()) : Elements.NONE;
    }

    /** Whether a life in the span is the last of its id. */
    public boolean isLast(int handle) {
        long dropped = anyChanged ? elements.dropped(handle) : Long.MAX_VALUE;
        return dropped > span.upTo()
                || !elements.versions(elements.id(handle), dropped, span.upTo() + 1)
                        .next();
    }

    /** The life that stands for one in the span. */
    public int last(int handle) {
        if (isLast(handle)) {
            return handle;
        }
        int[] lives = list(handle);
        return lives[lives.length - 1];
    }

    /** The lives that a last one stands for, itself included. */
    public int[] all(int last) {
        boolean alone = !anyChanged
                || elements.created(last) <= span.first()
                || !elements.versions(elements.id(last), span.first(), elements.created(last))
                        .next();
        return alone ? new int[] {last} : list(last);
    }

    /** The last version in the span at which a life can be read. */
    long lastSeen(int handle) {
        return anyChanged ? Math.min(span.upTo(), elements.dropped(handle) - 1) : span.upTo();
    }

    private int[] list(int handle) {
        int[] known = reused.get(handle);
        if (known != null) {
            return known;
        }
        IntArrayList found = new IntArrayList();
        ElementCursor versions = elements.versions(elements.id(handle), span.first(), span.upTo() + 1);
        while (versions.next()) {
            if (found.isEmpty() || found.topInt() != versions.handle()) {
                found.add(versions.handle());
            }
        }
        int[] lives = found.toIntArray();
        for (int life : lives) {
            reused.put(life, lives);
        }
        return lives;
    }
}
