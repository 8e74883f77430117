package io.tva.engine.correction;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.commit.CommitNote;

/**
 * The encoded revisions of each commit that has any, in order of version. Everything else about corrections is rebuilt from it.
 *
 * <p>Publication rule: one thread appends. An entry is complete before {@code size} counts it.
 */
public final class Journal {
    private final PackedInts versions = new PackedInts(0);
    private final PagedRefs<byte[]> entries = new PagedRefs<>();
    private volatile int size;

    void add(int version, byte[] revisions) {
        int entry = size;
        versions.set(entry, version);
        entries.set(entry, revisions);
        size = entry + 1;
    }

    /** How many entries there are up to a version. */
    public int countUpTo(long version) {
        return Searches.countUpTo(versions, size, version);
    }

    public int version(int entry) {
        return versions.get(entry);
    }

    public byte[] bytes(int entry) {
        return entries.require(entry);
    }

    /** The encoded revisions of one commit, which may be none. */
    public byte[] of(long version) {
        int count = countUpTo(version);
        return count > 0 && version(count - 1) == version ? bytes(count - 1) : CommitNote.NO_REVISIONS;
    }
}
