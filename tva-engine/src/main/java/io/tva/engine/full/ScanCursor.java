package io.tva.engine.full;

import io.tva.engine.read.Names;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;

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

    /** Turns a scan of one version into {@link io.tva.engine.read.Elements#scanLastSeen}. */
    ScanCursor lastSeen(int firstHandle, IntPredicate keep) {
        nextHandle = Math.min(limit, firstHandle);
        keepDropped = keep;
        return this;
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
        Database database = snapshot.storage.database;
        database.checkOpen();
        handles.clear();
        if (label == Names.ANY) {
            for (int handle = nextHandle; handle < limit && handles.size() < BATCH; handle++) {
                handles.add(handle);
            }
        } else {
            database.read(this::listLabelled);
        }
        int cached = offerCached();
        if (cached < handles.size()) {
            long applied = snapshot.storage.version();
            database.read(entries -> offerStored(entries, cached, applied));
        }
        nextHandle = handles.size() < BATCH ? limit : handles.getInt(handles.size() - 1) + 1;
        return true;
    }

    /** Offers the listed elements up to the first that is not in the cache, and returns their number. */
    private int offerCached() {
        for (int i = 0; i < handles.size(); i++) {
            Head head = records.cachedHead(handles.getInt(i), snapshot.version());
            if (head == null) {
                return i;
            }
            offer(head);
        }
        return handles.size();
    }

    private void offerStored(Database.Entries entries, int first, long applied) {
        int last = Integer.MIN_VALUE;
        for (int i = first; i < handles.size(); i++) {
            int handle = handles.getInt(i);
            Head head = records.cachedHead(handle, snapshot.version());
            if (head == null) {
                boolean found =
                        handle == last + 1 ? entries.next() : entries.seek(Keys.head(records.kind, handle), Keys.TABLE);
                if (!found || entries.keyInt(Keys.TABLE) != handle) {
                    throw new MalformedDataException(records.kind + " " + handle + " is missing");
                }
                // Remembered even if it is not offered, so that the next scan need not read it.
                head = records.remember(Head.decode(handle, entries.value(), applied));
                last = handle;
            }
            offer(head);
        }
    }

    /** Lists a whole batch of the label's elements, or all that remain. */
    private void listLabelled(Database.Entries entries) {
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
