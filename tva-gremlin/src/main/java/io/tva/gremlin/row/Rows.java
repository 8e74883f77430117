package io.tva.gremlin.row;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A batch of traversers, in columns. A column that no later step reads is null, and costs nothing. A batch never changes
 * once an operator has handed it on; the {@code with} methods make a new one that shares the other columns.
 */
public final class Rows {
    /** The most rows that an operator aims to hand on at once. */
    public static final int BATCH = 1024;

    public static final Rows EMPTY = new Rows(Vector.EMPTY, 0);

    public final int size;
    /** The current objects. */
    public final Vector values;

    /** How many traversers each row stands for; null if each is one. */
    long @Nullable [] bulks;
    /** In a child traversal, the parent's row that each came from, in ascending order; null if all are 0. */
    int @Nullable [] origins;

    @Nullable
    Trail @Nullable [] trails;

    @Nullable
    Object @Nullable [] sacks;

    @Nullable
    Windows @Nullable [] windows;
    /** Whether trails get every object, and not only the labelled ones. */
    boolean keepsPath;
    /** Whether the trails of whole paths end with the current objects yet. Most rows are filtered out before they need to. */
    boolean recorded;

    private @Nullable Rows whenRecorded;

    /** New traversers, with no past. */
    public Rows(Vector values, int size) {
        this.values = values;
        this.size = size;
    }

    private Rows(Rows model, Vector values, int size) {
        this(values, size);
        bulks = model.bulks;
        origins = model.origins;
        trails = model.trails;
        sacks = model.sacks;
        windows = model.windows;
        keepsPath = model.keepsPath;
        recorded = model.recorded;
    }

    public @Nullable Object get(int row) {
        return values.get(row);
    }

    public long bulk(int row) {
        return bulks == null ? 1 : bulks[row];
    }

    public long @Nullable [] bulks() {
        return bulks;
    }

    public int origin(int row) {
        return origins == null ? 0 : origins[row];
    }

    /** The row after the last that has the same origin as a given one. */
    public int endOfOrigin(int row) {
        int[] column = origins;
        if (column == null || column[row] == column[size - 1]) {
            return size;
        }
        int end = row + 1;
        while (column[end] == column[row]) {
            end++;
        }
        return end;
    }

    /** The origin of each row. The array must not be changed. */
    public int[] origins() {
        return origins == null ? new int[size] : origins;
    }

    /** The labelled entries of a row's path, or all of them if it is {@link #recorded()}. */
    public @Nullable Trail trail(int row) {
        return trails == null ? null : trails[row];
    }

    /** For rows that keep whole paths: the path up to the object before the current one. */
    public @Nullable Trail trailBeforeCurrent(int row) {
        Trail last = trail(row);
        return recorded && last != null ? last.previous : last;
    }

    public @Nullable Object sack(int row) {
        return sacks == null ? null : sacks[row];
    }

    public @Nullable Windows windows(int row) {
        return windows == null ? null : windows[row];
    }

    public boolean keepsPath() {
        return keepsPath;
    }

    public boolean hasSacks() {
        return sacks != null;
    }

    public boolean hasWindows() {
        return windows != null;
    }

    /** Whether two rows with the same object and origin can differ in nothing but their bulks. */
    public boolean isBare() {
        return !keepsPath && trails == null && sacks == null && windows == null;
    }

    /** Whether a row that follows from one of these takes anything over from it. */
    public boolean passesAnythingOn() {
        return !isBare() || bulks != null || origins != null;
    }

    /** The rows at some places, in the order given. */
    public Rows pick(int[] places, int count) {
        return gather(values.pick(places, count), places, count);
    }

    /** The rows that have a finding. */
    public Rows keep(Found found) {
        return found.count() == size ? this : found.count() == 0 ? EMPTY : pick(found.places(), found.count());
    }

    public Rows slice(int start, int end) {
        return end - start == size ? this : pick(Places.range(start, end), end - start);
    }

    /** The rows that follow when the row at each place moves on to a new object. A place may repeat. */
    public Rows moveTo(Vector next, int[] places, int count) {
        Rows moved = recorded().gather(next, places, count);
        moved.recorded = false;
        return moved;
    }

    /** The rows that follow when each row that has a finding moves on to it. */
    public Rows moveTo(Found found) {
        if (found.count() < size) {
            return moveTo(found.values(), found.places(), found.count());
        }
        Rows moved = new Rows(recorded(), found.values(), size);
        moved.recorded = false;
        return moved;
    }

    /** The same rows, with whole paths that end in the current objects. */
    public Rows recorded() {
        if (!keepsPath || recorded) {
            return this;
        }
        if (whenRecorded == null) {
            whenRecorded = labelled(Set.of());
        }
        return whenRecorded;
    }

    /** The same rows, with labels on their current objects. */
    public Rows labelled(Set<String> labels) {
        Trail[] longer = new Trail[size];
        for (int row = 0; row < size; row++) {
            Trail last = trail(row);
            longer[row] = keepsPath && recorded && last != null
                    ? last.withLabels(labels)
                    : new Trail(last, values, row, labels);
        }
        Rows copy = copy();
        copy.trails = longer;
        copy.recorded = true;
        return copy;
    }

    /** The same rows as the starts of a child traversal: each is one traverser, and its own origin. */
    public Rows asStarts() {
        Rows copy = copy();
        copy.bulks = null;
        copy.origins = size == 1 ? null : Places.ascending(size);
        return copy;
    }

    /** The same traversers with their objects in another form, such as handles or narrower windows. */
    public Rows withValues(Vector others) {
        return new Rows(this, others, size);
    }

    public Rows withBulks(long @Nullable [] others) {
        Rows copy = copy();
        copy.bulks = others;
        return copy;
    }

    public Rows withOrigins(int @Nullable [] others) {
        Rows copy = copy();
        copy.origins = others;
        return copy;
    }

    public Rows withOrigin(int origin) {
        if (origin == 0) {
            return origins == null ? this : withOrigins(null);
        }
        int[] same = new int[size];
        Arrays.fill(same, origin);
        return withOrigins(same);
    }

    /** For rows whose origins are places in a list: the same rows with the origins that the list gives. */
    public Rows withOriginsFrom(int[] list) {
        return origins == null ? withOrigin(list[0]) : withOrigins(Places.pick(list, origins, size));
    }

    public Rows withSacks(@Nullable Object @Nullable [] others) {
        Rows copy = copy();
        copy.sacks = others;
        return copy;
    }

    public Rows withWindows(@Nullable Windows @Nullable [] others) {
        Rows copy = copy();
        copy.windows = others;
        return copy;
    }

    /** The same rows with other trails. Whole paths must end in the current objects, unless they have no such entry. */
    public Rows withTrails(@Nullable Trail @Nullable [] others) {
        Rows copy = copy();
        copy.trails = others;
        copy.recorded = true;
        return copy;
    }

    /** Starts or stops keeping whole paths. */
    public Rows keepingPath(boolean keep) {
        Rows copy = copy();
        copy.keepsPath = keep;
        return copy;
    }

    private Rows copy() {
        return new Rows(this, values, size);
    }

    private Rows gather(Vector others, int[] places, int count) {
        Rows picked = new Rows(this, others, count);
        picked.bulks = bulks == null ? null : Places.pick(bulks, places, count);
        picked.origins = origins == null ? null : Places.pick(origins, places, count);
        picked.trails = trails == null ? null : Places.pick(trails, places, count, new Trail[count]);
        picked.sacks = sacks == null ? null : Places.pick(sacks, places, count, new Object[count]);
        picked.windows = windows == null ? null : Places.pick(windows, places, count, new Windows[count]);
        return picked;
    }
}
