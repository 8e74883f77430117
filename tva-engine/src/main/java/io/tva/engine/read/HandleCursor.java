package io.tva.engine.read;

import io.tva.engine.time.Versions;
import org.jspecify.annotations.Nullable;

/** The versions in a range of some given elements, in the order given. Those that were not alive in it are left out. */
public final class HandleCursor implements ElementCursor {
    private final Elements elements;
    private final int[] handles;
    private final long from;
    private final long to;
    private int position = -1;
    private long at = Versions.OPEN;

    public HandleCursor(Elements elements, int[] handles, long from, long to) {
        this.elements = elements;
        this.handles = handles;
        this.from = from;
        this.to = to;
    }

    @Override
    public boolean next() {
        at = at < to - 1 ? end() : Versions.OPEN;
        while (at >= to || at >= elements.dropped(handle())) {
            if (position + 1 == handles.length) {
                at = Versions.OPEN;
                return false;
            }
            position++;
            at = Math.max(from, elements.created(handle()));
        }
        return true;
    }

    @Override
    public int handle() {
        return handles[position];
    }

    @Override
    public long start() {
        return elements.start(handle(), at);
    }

    @Override
    public long end() {
        return elements.end(handle(), at);
    }

    @Override
    public @Nullable Object property(int key) {
        return elements.property(handle(), key, at);
    }
}
