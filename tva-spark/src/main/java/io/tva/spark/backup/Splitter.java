package io.tva.spark.backup;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.Section;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Remembers where the log and the corrections touch one kind of element, and cuts a question into splits by that. */
public final class Splitter {
    /** A block with long histories or large values counts as a row for each so many of its bytes. */
    private static final int BYTES_OF_A_ROW = 16;

    private final Grain grain;
    private final Int2ObjectMap<Bucket> buckets = new Int2ObjectOpenHashMap<>();

    private static final class Bucket {
        long changeBytes;
        long correctionBytes;
        long firstChange = Versions.OPEN;
        long firstCorrection = Versions.OPEN;

        long bytesIn(Scope scope) {
            return (firstChange <= scope.known() ? changeBytes : 0)
                    + (scope.isCorrected() && firstCorrection <= scope.known() ? correctionBytes : 0);
        }
    }

    Splitter(Grain grain) {
        this.grain = grain;
    }

    void changed(int handle, int version, int bytes) {
        Bucket bucket = bucketOf(handle);
        bucket.firstChange = Math.min(bucket.firstChange, version);
        bucket.changeBytes += bytes;
    }

    void corrected(int ref, int version, int bytes) {
        Bucket bucket = bucketOf(ref);
        bucket.firstCorrection = Math.min(bucket.firstCorrection, version);
        bucket.correctionBytes += bytes;
    }

    private Bucket bucketOf(int ref) {
        return buckets.computeIfAbsent(Math.floorDiv(ref, grain.bucket()), unused -> new Bucket());
    }

    /** Splits that together have each of the question's rows once, about as many as are wished if the grain allows. */
    public List<Split> split(Backup backup, Question question, int wished) {
        question.edition().verifyCheckpoint(backup);
        List<BlockEntry> blocks = question.blocksIn(backup);
        long allRows = blocks.stream().mapToLong(Splitter::rowsIn).sum();
        long rowsEach = Math.max(grain.leastRows(), Math.min(grain.mostRows(), allRows / wished));
        int firstBucket = buckets.keySet().intStream().reduce(0, Math::min);
        int lastBucket =
                buckets.keySet().intStream().reduce(backup.checkpointed(question.kind()) / grain.bucket(), Math::max);

        List<Split> splits = new ArrayList<>();
        int first = firstBucket * grain.bucket();
        int nextBlock = 0;
        int blocksEnd = Integer.MIN_VALUE;
        long rows = 0;
        long bytes = 0;
        for (int number = firstBucket; number <= lastBucket; number++) {
            int limit = (number + 1) * grain.bucket();
            for (; nextBlock < blocks.size() && blocks.get(nextBlock).first() < limit; nextBlock++) {
                BlockEntry block = blocks.get(nextBlock);
                rows += rowsIn(block);
                blocksEnd = block.first() + block.count();
            }
            Bucket bucket = buckets.get(number);
            bytes += bucket == null ? 0 : bucket.bytesIn(question.scope());
            // Two splits that share a block both decode it, so only memory is a reason to end inside one.
            boolean isFull = bytes >= grain.amendmentBytes() || (rows >= rowsEach && blocksEnd <= limit);
            if (isFull || (number == lastBucket && (bytes > 0 || blocksEnd > first))) {
                splits.add(new Split(first, limit, bytes > 0));
                first = limit;
                rows = 0;
                bytes = 0;
            }
        }
        return splits;
    }

    private static long rowsIn(BlockEntry block) {
        return Math.max(
                block.count(),
                block.sections().stream().mapToLong(Section::length).sum() / BYTES_OF_A_ROW);
    }
}
