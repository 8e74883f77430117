package io.tva.engine.full;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The lives of one id, oldest first. */
final class LivesCursor extends HeadCursor {
    private static final int BATCH = 64;

    private final Object id;

    /** The id's last life when the cursor was made, or {@link Elements#NONE} once the cursor has no more to read. */
    private int newest;

    /** The lives that remain were followed by another at this version or later, or never. */
    private long followedFrom;

    LivesCursor(FullSnapshot snapshot, ElementRecords records, Object id, long from, long to) {
        super(snapshot, records, from, to);
        this.id = id;
        this.newest = records.newestLife(id);
        this.followedFrom = this.from + 1;
    }

    @Override
    boolean readBatch() {
        if (newest == Elements.NONE) {
            return false;
        }
        Head last = records.head(newest, snapshot.version());
        IntArrayList earlier = new IntArrayList();
        if (last.created() >= followedFrom) {
            byte[] key = Keys.life(records.kind, Keys.encodeId(id), followedFrom);
            int shared = key.length - Long.BYTES;
            snapshot.storage.database.read(entries -> {
                boolean found = entries.seek(key, shared);
                while (found && entries.keyLong(shared) <= last.created()) {
                    earlier.add(Records.toHandle(entries.value()));
                    followedFrom = entries.keyLong(shared) + 1;
                    found = earlier.size() < BATCH && followedFrom <= to && entries.next();
                }
            });
        }
        earlier.forEach((int handle) -> offer(records.head(handle, snapshot.version())));
        if (earlier.size() < BATCH) {
            offer(last);
            newest = Elements.NONE;
        }
        return true;
    }
}
