package io.tva.gremlin.row;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers rows from several batches into one. */
public final class RowsBuilder {
    private final VectorBuilder values = new VectorBuilder();
    private long @Nullable [] bulks;
    private int @Nullable [] origins;
    private @Nullable Trail @Nullable [] trails;
    private @Nullable Object @Nullable [] sacks;
    private @Nullable Windows @Nullable [] windows;
    private boolean keepsPath;
    private int capacity;

    public int size() {
        return values.size();
    }

    public void addAll(Rows rows) {
        addRange(rows, 0, rows.size);
    }

    public void addRange(Rows batch, int start, int end) {
        if (start == end) {
            return;
        }
        Rows rows = batch.recorded();
        int at = size();
        int count = end - start;
        reserve(rows, Math.addExact(at, count));
        values.addRange(rows.values, start, end);
        keepsPath |= rows.keepsPath;
        if (bulks != null) {
            for (int i = 0; i < count; i++) {
                bulks[at + i] = rows.bulk(start + i);
            }
        }
        copy(rows.origins, start, origins, at, count);
        copy(rows.trails, start, trails, at, count);
        copy(rows.sacks, start, sacks, at, count);
        copy(rows.windows, start, windows, at, count);
    }

    public Rows build() {
        Rows rows = new Rows(values.build(), size());
        rows.bulks = bulks;
        rows.origins = origins;
        rows.trails = trails;
        rows.sacks = sacks;
        rows.windows = windows;
        rows.keepsPath = keepsPath;
        rows.recorded = true;
        return rows;
    }

    private static void copy(@Nullable Object from, int start, @Nullable Object to, int at, int count) {
        if (from != null && to != null) {
            System.arraycopy(from, start, to, at, count);
        }
    }

    /** Makes room, and adds the columns that the earlier rows did without. */
    private void reserve(Rows rows, int needed) {
        if (needed > capacity) {
            capacity = Math.max(needed, Math.max(8, 2 * capacity));
            bulks = bulks == null ? null : Arrays.copyOf(bulks, capacity);
            origins = origins == null ? null : Arrays.copyOf(origins, capacity);
            trails = trails == null ? null : Arrays.copyOf(trails, capacity);
            sacks = sacks == null ? null : Arrays.copyOf(sacks, capacity);
            windows = windows == null ? null : Arrays.copyOf(windows, capacity);
        }
        if (bulks == null && rows.bulks != null) {
            bulks = new long[capacity];
            Arrays.fill(bulks, 0, size(), 1);
        }
        origins = origins == null && rows.origins != null ? new int[capacity] : origins;
        trails = trails == null && rows.trails != null ? new Trail[capacity] : trails;
        sacks = sacks == null && rows.sacks != null ? new Object[capacity] : sacks;
        windows = windows == null && rows.windows != null ? new Windows[capacity] : windows;
    }
}
