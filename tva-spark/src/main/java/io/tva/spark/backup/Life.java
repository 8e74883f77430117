package io.tva.spark.backup;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stored element, as a snapshot that has no other, so that the engine's own rules can lay corrections over it. It takes
 * any handle to mean that element. A ghost's has no versions.
 *
 * <p>Its timeline has the true times of the element's own commits. Every other commit has the time of the next of those, so
 * any position lies between the same two of them as it does on the true timeline.
 */
final class Life extends PartialSnapshot implements Elements {
    /** The commits that began each of its versions, and last the one that dropped it, if any has. */
    private final IntArrayList commits = new IntArrayList(2);

    private final LongArrayList times = new LongArrayList(2);
    private final Int2ObjectMap<Writes> keys = new Int2ObjectOpenHashMap<>(2);
    private boolean isDropped;
    private @Nullable Object id;
    private int label;
    private int out;
    private int in;

    /** The values that a key has had, each with the commit that wrote it. Null is a removal. */
    private record Writes(IntArrayList commits, List<@Nullable Object> values) {
        @Nullable
        Object at(long version) {
            int count = countUpTo(commits, version);
            return count == 0 ? null : values.get(count - 1);
        }
    }

    boolean isEmpty() {
        return commits.isEmpty();
    }

    void identify(Object newId, int newLabel) {
        id = newId;
        label = newLabel;
    }

    /** Gives an edge the handles of its ends. */
    void join(int newOut, int newIn) {
        out = newOut;
        in = newIn;
    }

    /** Starts the next version, with the values of the last. */
    void begin(int version, long time) {
        commits.add(version);
        times.add(time);
    }

    /** Gives a key its value in the last version, or with null removes it. */
    void set(int key, @Nullable Object value) {
        Writes writes = keys.computeIfAbsent(key, unused -> new Writes(new IntArrayList(1), new ArrayList<>(1)));
        if (!Values.same(writes.at(Versions.OPEN), value)) {
            writes.commits.add(commits.topInt());
            writes.values.add(value);
        }
    }

    void drop(int version, long time) {
        begin(version, time);
        isDropped = true;
    }

    @Override
    public long version() {
        return isEmpty() ? 0 : commits.topInt();
    }

    @Override
    public Horizon horizon() {
        return Horizon.NONE;
    }

    @Override
    public long timeOf(long version) {
        return times.getLong(countUpTo(commits, version - 1));
    }

    @Override
    public long versionAt(long time) {
        int low = 0;
        for (int high = times.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (times.getLong(middle) <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? 0 : commits.getInt(low - 1);
    }

    @Override
    public Elements elements(ElementKind kind) {
        return this;
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        return direction == Direction.OUT ? out : in;
    }

    @Override
    public Object id(int handle) {
        return requireNonNull(id);
    }

    @Override
    public int label(int handle) {
        return label;
    }

    @Override
    public long created(int handle) {
        return commits.getInt(0);
    }

    @Override
    public long dropped(int handle) {
        return isDropped ? commits.topInt() : Versions.OPEN;
    }

    @Override
    public long start(int handle, long at) {
        return commits.getInt(begunBy(at) - 1);
    }

    @Override
    public long end(int handle, long at) {
        int begun = begunBy(at);
        return begun < commits.size() ? commits.getInt(begun) : Versions.OPEN;
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        Writes writes = keys.get(key);
        return writes == null ? null : writes.at(at);
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        for (Int2ObjectMap.Entry<Writes> key : keys.int2ObjectEntrySet()) {
            Object value = key.getValue().at(at);
            if (value != null) {
                visitor.visit(key.getIntKey(), value);
            }
        }
    }

    @Override
    public int find(Object wanted, long version) {
        throw notHeld();
    }

    @Override
    public ElementCursor versions(Object wanted, long from, long to) {
        throw notHeld();
    }

    @Override
    public ElementCursor scan(int wanted, long from, long to) {
        throw notHeld();
    }

    @Override
    public int createdUpTo(long version) {
        throw notHeld();
    }

    @Override
    public ChangeCursor changes(long after, long upTo) {
        throw notHeld();
    }

    /** How many of its versions have begun by a commit. */
    private int begunBy(long version) {
        return Math.min(countUpTo(commits, version), commits.size() - (isDropped ? 1 : 0));
    }

    private static int countUpTo(IntArrayList ascending, long version) {
        int found = Arrays.binarySearch(
                ascending.elements(), 0, ascending.size(), (int) Math.min(version, Versions.NARROW_OPEN));
        return found >= 0 ? found + 1 : ~found;
    }
}
