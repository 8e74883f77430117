package io.tva.engine.full;

import io.tva.engine.read.Names;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** All the elements of a kind, or those that a label's lists name, in order of handle. */
final class ScanCursor extends HeadCursor {
    private static final int BATCH = 256;

    private final int label;
    private final IntArrayList handles = new IntArrayList();
    private int nextHandle;
    private int limit;

    ScanCursor(FullSnapshot snapshot, ElementRecords records, int label, long from, long to) {
        super(snapshot, records, from, to);
        this.label = label;
        this.limit = snapshot.elements(records.kind).createdUpTo(this.to - 1);
    }

    @Override
    public boolean keepShare(int share, int shares) {
        long each = ((long) limit - nextHandle + shares - 1) / shares;
        nextHandle = (int) Math.min(limit, nextHandle + share * each);
        limit = (int) Math.min(limit, nextHandle + each);
        return true;
    }

    @Override
    boolean readBatch() {
        if (nextHandle >= limit) {
            return false;
        }
        long applied = snapshot.storage.version();
        snapshot.storage.database.read(entries -> {
            listHandles(entries);
            for (int i = 0; i < handles.size(); i++) {
                int handle = handles.getInt(i);
                boolean found = (i > 0 && handle == handles.getInt(i - 1) + 1)
                        ? entries.next()
                        : entries.seek(Keys.head(records.kind, handle), Keys.TABLE);
                if (!found || entries.keyInt(Keys.TABLE) != handle) {
                    throw new MalformedDataException(records.kind + " " + handle + " is missing");
                }
                offer(Head.decode(handle, entries.value(), applied));
            }
        });
        nextHandle = handles.size() < BATCH ? limit : handles.getInt(handles.size() - 1) + 1;
        return true;
    }

    /** Lists a whole batch, or all that remain. */
    private void listHandles(Database.Entries entries) {
        handles.clear();
        if (label == Names.ANY) {
            for (int handle = nextHandle; handle < limit && handles.size() < BATCH; handle++) {
                handles.add(handle);
            }
            return;
        }
        boolean found = entries.seek(Keys.labelled(records.kind, label, nextHandle), Keys.ONE_INT);
        while (found) {
            Handles.read(entries.value(), handle -> {
                if (handle >= nextHandle && handle < limit) {
                    handles.add(handle);
                }
            });
            found = handles.size() < BATCH && entries.keyInt(Keys.ONE_INT) < limit && entries.next();
        }
    }
}
