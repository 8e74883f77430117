package io.tva.engine.memory;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PackedLongs;
import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.property.ValueHeap;
import io.tva.engine.read.Elements;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Ids by handle, and handles by id. One thread writes, and publishes by release stores, which need no fence.
 *
 * <p>Generated ids ascend in step with handles, and need no entry each: one <em>anchor</em> for each block of ids gives
 * the handle by subtraction. Only ids that do not fit their block's anchor go into the hash table. Both lead to an id's
 * first life; later ones are listed under that.
 */
final class IdIndex {
    private static final int BLOCK_BITS = 8;
    private static final int LONG = 0;
    private static final int INTEGER = 1;
    private static final int IN_HEAP = 2;
    /** The hash seed differs in each process, so that nobody can prepare ids that collide. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private final ValueHeap heap;
    /** A whole-number id, or the heap offset of another. */
    private final PackedLongs cells = new PackedLongs();

    private final PackedInts forms = new PackedInts(LONG);
    private final HandleTable scattered = new HandleTable();
    private final HandleTable anchors = new HandleTable();
    private final Map<Integer, Lives> reused = new ConcurrentHashMap<>();
    /** How many of the first handles have ids that count up by one from {@link #firstNumber}. In most stores, all do. */
    private final AtomicInteger inStep = new AtomicInteger();

    private long firstNumber;

    private final AtomicInteger size = new AtomicInteger();
    private long greatestNumber = Long.MIN_VALUE;
    private final AtomicLong nextFree = new AtomicLong(1);

    IdIndex(ValueHeap heap) {
        this.heap = heap;
    }

    Object id(int handle) {
        long cell = cells.get(handle);
        return switch (forms.get(handle)) {
            case LONG -> Long.valueOf(cell);
            case INTEGER -> Integer.valueOf((int) cell);
            default -> heap.get(cell);
        };
    }

    long nextFree() {
        return nextFree.get();
    }

    /** The handle of an id's first life, or {@link Elements#NONE}. */
    int first(Object id) {
        if (!(id instanceof Number boxed)) {
            return scattered.find(hash(id), handle -> id.equals(id(handle)));
        }
        long number = boxed.longValue();
        int leading = inStep.get();
        if (leading > 0 && number >= firstNumber && number <= firstNumber + (leading - 1)) {
            return (int) (number - firstNumber);
        }
        if (number >= nextFree() && number < Ids.GENERATED_BELOW) {
            return Elements.NONE;
        }
        int handle = scattered.find(hash(number), candidate -> has(candidate, number));
        return handle != Elements.NONE ? handle : byAnchor(number, anchor(number));
    }

    /** All the lives of the id whose first life is given, or null if that is the only one. */
    @Nullable
    Lives lives(int first) {
        return reused.isEmpty() ? null : reused.get(first);
    }

    /** Gives an id the next handle. */
    void add(Object given) {
        int handle = size.get();
        Object id = Ids.key(given);
        forms.set(handle, given instanceof Long ? LONG : given instanceof Integer ? INTEGER : IN_HEAP);
        boolean surelyNew = id instanceof Long number && number > greatestNumber;
        int first = surelyNew ? Elements.NONE : first(id);
        if (id instanceof Long number) {
            cells.set(handle, number);
            greatestNumber = Math.max(greatestNumber, number);
            if (number >= nextFree() && number < Ids.GENERATED_BELOW) {
                nextFree.setRelease(number + 1);
            }
        } else {
            cells.set(handle, heap.add(id));
        }
        size.setRelease(handle + 1);
        if (first != Elements.NONE) {
            reused.computeIfAbsent(first, Lives::new).add(handle);
        } else if (!(id instanceof Long number)) {
            scattered.add(hash(id), handle);
        } else if (handle == 0 || (handle == inStep.get() && surelyNew && number - firstNumber == handle)) {
            firstNumber = number - handle;
            inStep.setRelease(handle + 1);
        } else {
            indexNumber(number, handle);
        }
    }

    /** Gives ids the next handles, before any reader has this index. Those that count up by one are stored in bulk. */
    void addAll(ValueColumn ids) {
        int done = 0;
        if (ids.type() == ColumnType.LONG && ids.size() > 0) {
            add(ids.get(0));
            done = inStep.get() == size.get() ? addInStep(ids.cells()) : 1;
        }
        for (; done < ids.size(); done++) {
            add(ids.get(done));
        }
    }

    /** Follows the first of some numbers, which was just added, for as long as they count up. Returns how far it got. */
    private int addInStep(long[] numbers) {
        int count = 1;
        while (count < numbers.length
                && numbers[count - 1] < Ids.GENERATED_BELOW - 1
                && numbers[count] == numbers[count - 1] + 1) {
            count++;
        }
        if (count > 1) {
            int first = size.get() - 1;
            cells.setAll(first, numbers, count);
            greatestNumber = numbers[count - 1];
            nextFree.setRelease(Math.max(nextFree(), greatestNumber + 1));
            size.setRelease(first + count);
            inStep.setRelease(first + count);
        }
        return count;
    }

    private void indexNumber(long number, int handle) {
        int anchor = anchor(number);
        if (anchor == Elements.NONE && handle > 0 && has(handle - 1, number - 1)) {
            anchors.add(hash(number >> BLOCK_BITS), handle);
        } else if (byAnchor(number, anchor) != handle) {
            scattered.add(hash(number), handle);
        }
    }

    private int anchor(long number) {
        long block = number >> BLOCK_BITS;
        return anchors.find(hash(block), handle -> cells.get(handle) >> BLOCK_BITS == block);
    }

    private int byAnchor(long number, int anchor) {
        if (anchor == Elements.NONE) {
            return Elements.NONE;
        }
        long candidate = anchor + (number - cells.get(anchor));
        return candidate >= 0 && candidate < size.get() && has((int) candidate, number)
                ? (int) candidate
                : Elements.NONE;
    }

    private boolean has(int handle, long number) {
        return cells.get(handle) == number && forms.get(handle) != IN_HEAP;
    }

    private static int hash(long number) {
        return (int) HashCommon.murmurHash3(number ^ SEED);
    }

    private static int hash(Object id) {
        if (id instanceof UUID uuid) {
            return hash(HashCommon.murmurHash3(uuid.getMostSignificantBits() ^ SEED) + uuid.getLeastSignificantBits());
        }
        String text = (String) id;
        long state = SEED;
        for (int i = 0; i < text.length(); i++) {
            state = HashCommon.mix(state + text.charAt(i));
        }
        return hash(state);
    }

    /** The handles of an id that was dropped and used again, oldest first. */
    static final class Lives {
        private final PackedInts handles = new PackedInts(0);
        private volatile int size;

        private Lives(int first) {
            add(first);
        }

        int size() {
            return size;
        }

        int handle(int life) {
            return handles.get(life);
        }

        /** How many of the lives have a handle below a limit. */
        int countBelow(int limit) {
            return handles.countAtMost(size, limit - 1);
        }

        private void add(int handle) {
            int life = size;
            handles.set(life, handle);
            size = life + 1;
        }
    }
}
