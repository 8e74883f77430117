package io.tva.engine.read;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** {@link Elements#scanLastSeen} over some creations, by asking about one at a time. */
public final class LastSeenCursor implements ElementCursor {
    private final Elements elements;
    private final ChangeCursor creations;
    private final int label;
    private final long upTo;
    private final IntPredicate keepDropped;
    private int handle;
    private long at;

    /** Over a range of handles. */
    public LastSeenCursor(Elements elements, int first, int limit, int label, long upTo, IntPredicate keepDropped) {
        this(elements, Creations.ofHandles(elements, first, limit), label, upTo, keepDropped);
    }

    public LastSeenCursor(Elements elements, ChangeCursor creations, int label, long upTo, IntPredicate keepDropped) {
        this.elements = elements;
        this.creations = creations;
        this.label = label;
        this.upTo = upTo;
        this.keepDropped = keepDropped;
    }

    @Override
    public boolean next() {
        while (creations.next()) {
            handle = creations.handle();
            if (label == Names.ANY || label == elements.label(handle)) {
                at = Math.min(upTo, elements.dropped(handle) - 1);
                if (at == upTo || keepDropped.test(handle)) {
                    return true;
                }
            }
            ScanInterruptedException.check();
        }
        return false;
    }

    @Override
    public int handle() {
        return handle;
    }

    @Override
    public long start() {
        return elements.start(handle, at);
    }

    @Override
    public long end() {
        return elements.end(handle, at);
    }

    @Override
    public @Nullable Object property(int key) {
        return elements.property(handle, key, at);
    }
}
