package io.tva.engine.memory;

import io.tva.engine.array.PackedInts;
import io.tva.engine.read.ChangeCursor;

/** The updates and drops of one kind of element, in order of version. One thread appends, and publishes each change by a volatile store of the size. */
final class ChangeList {
    private final PackedInts handles = new PackedInts(0);
    private final PackedInts versions = new PackedInts(0);
    private volatile int size;

    void add(int version, int handle) {
        int next = size;
        assert next == 0 || versions.get(next - 1) <= version : "Changes must come in order of version";
        handles.set(next, handle);
        versions.set(next, version);
        size = Math.incrementExact(next);
    }

    /** Whether there is any change after one version and up to another. */
    boolean anyBetween(int after, int upTo) {
        int known = size;
        int next = versions.countAtMost(known, after);
        return next < known && versions.get(next) <= upTo;
    }

    /** The changes after one version and up to another. */
    ChangeCursor between(int after, int upTo) {
        int known = size;
        int limit = versions.countAtMost(known, upTo);
        return new ChangeCursor() {
            private int position = versions.countAtMost(known, after) - 1;

            @Override
            public boolean next() {
                position = Math.min(position + 1, Math.max(position, limit));
                return position < limit;
            }

            @Override
            public int handle() {
                return handles.get(position);
            }

            @Override
            public long version() {
                return versions.get(position);
            }
        };
    }
}
