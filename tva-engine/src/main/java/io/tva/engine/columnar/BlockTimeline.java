package io.tva.engine.columnar;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;

/** A checkpoint's timeline for one thread, read a block at a time. It keeps the blocks that it used last. */
public final class BlockTimeline {
    private static final int KEPT_VERSIONS = 1 << 20;

    private final BlockFile file;
    private final List<BlockEntry> blocks;
    private final Int2ObjectLinkedOpenHashMap<long[]> kept = new Int2ObjectLinkedOpenHashMap<>();
    private int keptVersions;
    private int first;
    private long[] times = {};

    /** @param blocks those of the timeline, in order */
    public BlockTimeline(BlockFile file, List<BlockEntry> blocks) {
        this.file = file;
        this.blocks = blocks;
    }

    /** The time of a version from 1 to the checkpoint's. */
    public long timeOf(int version) throws IOException {
        if (version < first || version - first >= times.length) {
            load(leading(blocks.size(), block -> blocks.get(block).first() <= version) - 1);
        }
        return times[version - first];
    }

    /** The last version that was committed at or before a time; 0 if there is none. */
    public int versionAt(long time) throws IOException {
        int begun = leading(blocks.size(), block -> blocks.get(block).times().firstStart() <= time);
        if (begun == 0) {
            return 0;
        }
        load(begun - 1);
        return first - 1 + leading(times.length, place -> times[place] <= time);
    }

    private void load(int block) throws IOException {
        long[] found = kept.getAndMoveToLast(block);
        if (found == null) {
            while (keptVersions > KEPT_VERSIONS) {
                keptVersions -= kept.removeFirst().length;
            }
            found = file.times(blocks.get(block));
            kept.put(block, found);
            keptVersions += found.length;
        }
        first = blocks.get(block).first();
        times = found;
    }

    /** How many of the numbers from 0 below a limit pass a test that none passes after one has failed. */
    private static int leading(int limit, IntPredicate test) {
        int low = 0;
        for (int high = limit; low < high; ) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
