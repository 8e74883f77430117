package io.tva.engine.full;

import io.tva.engine.read.ChangeCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reads the lists of updates and drops, a batch at a time. */
final class ChangesCursor implements ChangeCursor {
    private final ElementRecords records;
    private final long upTo;
    private final IntArrayList handles = new IntArrayList();
    private final LongArrayList versions = new LongArrayList();
    private int position = -1;
    private byte @Nullable [] resume;

    ChangesCursor(ElementRecords records, long after, long upTo) {
        records.storage.database.checkOpen();
        this.records = records;
        this.upTo = upTo;
        this.resume = after < upTo ? Keys.changes(records.kind, after + 1, 0) : null;
    }

    @Override
    public boolean next() {
        if (position + 1 == handles.size() && resume != null) {
            readBatch(resume);
        }
        if (position + 1 == handles.size()) {
            return false;
        }
        position++;
        return true;
    }

    @Override
    public int handle() {
        return handles.getInt(position);
    }

    @Override
    public long version() {
        return versions.getLong(position);
    }

    private void readBatch(byte[] from) {
        handles.clear();
        versions.clear();
        position = -1;
        records.storage.database.read(entries -> {
            boolean found = entries.seek(from, Keys.TABLE);
            for (; found && entries.keyLong(Keys.TABLE) <= upTo; found = entries.next()) {
                if (handles.size() >= Handles.PART) {
                    resume = entries.key();
                    return;
                }
                long version = entries.keyLong(Keys.TABLE);
                Handles.read(entries.value(), handle -> {
                    handles.add(handle);
                    versions.add(version);
                });
            }
            resume = null;
        });
    }
}
