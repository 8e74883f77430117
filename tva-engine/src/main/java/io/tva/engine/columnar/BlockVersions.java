package io.tva.engine.columnar;

import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When the versions of a block's elements start and end. An element is named by its place in the block, and its version by
 * how many of the element's updates in the block come before it. Each column is read when it is first needed.
 */
final class BlockVersions {
    private final StoredBlock block;
    private final BlockTimeline timeline;
    private final int @Nullable [] drops;
    private final int[] updates;

    /** For each element, and for the end, how many updates come before it. Empty if the block has none. */
    private final int[] firstUpdates;

    private int @Nullable [] starts;
    private long @Nullable [] startTimes;
    private long @Nullable [] updateTimes;
    private long @Nullable [] dropTimes;

    BlockVersions(StoredBlock block, BlockTimeline timeline) throws IOException {
        this.block = block;
        this.timeline = timeline;
        this.drops = block.drops();
        ElementBlock.Updates stored = block.updates();
        updates = stored == null ? IntArrays.EMPTY_ARRAY : stored.versions();
        firstUpdates = new int[stored == null ? 0 : stored.counts().length + 1];
        for (int element = 0; stored != null && element < stored.counts().length; element++) {
            firstUpdates[element + 1] = firstUpdates[element] + stored.counts()[element];
        }
    }

    /** Whether each element has one version, which never ends. */
    boolean neverChange() {
        return drops == null && updates.length == 0;
    }

    int updateCount() {
        return updates.length;
    }

    int updatesOf(int element) {
        return updates.length == 0 ? 0 : firstUpdates[element + 1] - firstUpdates[element];
    }

    int start(int element, int passed) throws IOException {
        return passed == 0 ? starts()[element] : updates[firstUpdates[element] + passed - 1];
    }

    /** It is {@link Versions#NARROW_OPEN} for a version that has no end in this block. */
    int end(int element, int passed) {
        if (passed < updatesOf(element)) {
            return updates[firstUpdates[element] + passed];
        }
        return drops == null ? Versions.NARROW_OPEN : drops[element];
    }

    long startTime(int element, int passed) throws IOException {
        if (passed > 0) {
            return updateTimes()[firstUpdates[element] + passed - 1];
        }
        if (startTimes == null) {
            startTimes = timesOf(starts(), Section.Role.START_TIMES);
        }
        return startTimes[element];
    }

    /** Only for a version that has an {@link #end}. */
    long endTime(int element, int passed) throws IOException {
        if (drops == null || passed < updatesOf(element)) {
            return updateTimes()[firstUpdates[element] + passed];
        }
        if (dropTimes == null) {
            int[] dropped = Arrays.stream(drops)
                    .filter(at -> at != Versions.NARROW_OPEN)
                    .toArray();
            long[] times = timesOf(dropped, Section.Role.DROP_TIMES);
            dropTimes = new long[drops.length];
            for (int i = 0, next = 0; i < drops.length; i++) {
                dropTimes[i] = drops[i] == Versions.NARROW_OPEN ? Versions.OPEN : times[next++];
            }
        }
        return dropTimes[element];
    }

    private int[] starts() throws IOException {
        if (starts == null) {
            starts = block.starts();
        }
        return starts;
    }

    private long[] updateTimes() throws IOException {
        if (updateTimes == null) {
            updateTimes = timesOf(updates, Section.Role.UPDATE_TIMES);
        }
        return updateTimes;
    }

    private long[] timesOf(int[] versions, Section.Role role) throws IOException {
        Section own = block.entry().find(role);
        if (own != null) {
            return block.file().read(block.entry(), own, Numbers::readLongs);
        }
        long[] times = new long[versions.length];
        for (int i = 0; i < versions.length; i++) {
            times[i] = timeline.timeOf(versions[i]);
        }
        return times;
    }
}
