package io.tva.gremlin.fusion;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the first of each handle. It remembers them in a hash set until they are dense enough for a bitmap. */
final class DedupStage extends Stage {
    /** Clearing this many bits of a bitmap costs about what one insert into the hash set does. */
    private static final int BITS_FOR_AN_INSERT = 2048;

    private final Run run;
    private final Stage from;
    private final IntOpenHashSet few = new IntOpenHashSet();
    private int greatest;
    private long @Nullable [] many;

    DedupStage(Run run, Stage from) {
        this.run = run;
        this.from = from;
    }

    @Override
    int next() {
        for (int handle = from.next(), repeats = 1; handle != Elements.NONE; handle = from.next(), repeats++) {
            if (isFirst(handle)) {
                return handle;
            }
            if (repeats % 4096 == 0) {
                run.checkInterrupt();
            }
        }
        return Elements.NONE;
    }

    @Override
    void reset() {
        few.clear();
        greatest = 0;
        many = null;
    }

    private boolean isFirst(int handle) {
        if (many != null) {
            return mark(many, handle);
        }
        greatest = Math.max(greatest, handle);
        boolean first = few.add(handle);
        if (few.size() > 8 + greatest / BITS_FOR_AN_INSERT) {
            many = new long[greatest / Long.SIZE + 1];
            few.forEach(seen -> mark(requireNonNull(many), seen));
        }
        return first;
    }

    private boolean mark(long[] bits, int handle) {
        int word = handle / Long.SIZE;
        if (word >= bits.length) {
            bits = Arrays.copyOf(bits, word + 1 + word / 2);
            many = bits;
        }
        long before = bits[word];
        bits[word] = before | 1L << handle;
        return bits[word] != before;
    }
}
