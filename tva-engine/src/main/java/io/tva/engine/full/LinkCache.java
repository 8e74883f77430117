package io.tva.engine.full;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Names;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The lists of {@link Link}s that were last read, for all snapshots, within a fixed number of bytes. A list holds every
 * edge that a vertex ever had with one label, or with any, in one direction. It never changes once it is in the cache.
 */
final class LinkCache {
    /** A longer list is read from the database each time, where a scan can seek past what it does not want. */
    private static final int LONGEST_LIST = 2048;

    static final long DEFAULT_BYTES = 256L * CacheSlots.SIZE;

    private final FullStorage storage;
    private final long mostBytes;
    private final CacheSlots vertices = new CacheSlots(CacheSlots.SIZE);
    private final AtomicReferenceArray<@Nullable Entry> entries = new AtomicReferenceArray<>(CacheSlots.SIZE);
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicInteger nextToEvict = new AtomicInteger();

    LinkCache(FullStorage storage, long mostBytes) {
        this.mostBytes = mostBytes;
        this.storage = storage;
    }

    /** The writer calls this for each edge that it creates, updates or drops. */
    void noteChange(Head edge, long version) {
        vertices.noteChange(edge.out(), version);
        vertices.noteChange(edge.in(), version);
    }

    /** A list with its changes up to a version at least, which is read if need be; null if it is too long to keep. */
    @Nullable
    Links get(int vertex, Direction direction, int label, long upTo) {
        storage.database.checkOpen();
        int slot = slot(vertex, direction, label);
        Entry entry = entries.get(slot);
        boolean same = entry != null && entry.vertex == vertex && entry.direction == direction && entry.label == label;
        // A list never shrinks, so one that was too long still is.
        if (entry == null || !same || (entry.links != null && !vertices.holds(vertex, entry.knownUpTo, upTo))) {
            long applied = storage.version();
            entry = new Entry(vertex, direction, label, applied, read(vertex, direction, label));
            replace(slot, entry);
            while (bytes.get() > mostBytes) {
                replace(nextToEvict.getAndIncrement() & (CacheSlots.SIZE - 1), null);
            }
        }
        return entry.links;
    }

    /** The size of the lists that it holds. */
    long bytes() {
        return bytes.get();
    }

    private @Nullable Links read(int vertex, Direction direction, int label) {
        Links links = new Links();
        byte[] first = Keys.link(direction, vertex, label == Names.ANY ? 0 : label, 0, Integer.MAX_VALUE);
        storage.database.read(stored -> {
            boolean found = stored.seek(first, label == Names.ANY ? Keys.ONE_INT : Keys.TWO_INTS);
            for (; found && links.size() <= LONGEST_LIST; found = stored.next()) {
                links.add(Link.read(stored));
            }
        });
        links.trim();
        return links.size() > LONGEST_LIST ? null : links;
    }

    private void replace(int slot, @Nullable Entry entry) {
        bytes.addAndGet(bytes(entry) - bytes(entries.getAndSet(slot, entry)));
    }

    private static long bytes(@Nullable Entry entry) {
        return entry == null || entry.links == null ? 0 : entry.links.bytes();
    }

    /** The lists of one label and direction take consecutive slots, so that they do not displace each other. */
    private static int slot(int vertex, Direction direction, int label) {
        int kind = 2 * label + (direction == Direction.OUT ? 0 : 1);
        int offset = (kind * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(CacheSlots.SIZE - 1);
        return (vertex + offset) & (CacheSlots.SIZE - 1);
    }

    private record Entry(
            int vertex,
            Direction direction,
            int label,
            long knownUpTo,
            @Nullable Links links) {}
}
