package io.tva.engine.persist;

import io.tva.engine.storage.Checkpoint;

/**
 * When checkpoints are taken. Each rewrites the whole history, so the larger the last one was, the longer the log may
 * grow before the next.
 *
 * @param leastLogBytes the log may always grow to this size before a checkpoint starts in the background
 */
public record CheckpointPolicy(long leastLogBytes, boolean onClose) {
    public static final CheckpointPolicy DEFAULT = new CheckpointPolicy(32 << 20, true);

    /** Only when one is asked for. */
    public static final CheckpointPolicy MANUAL = new CheckpointPolicy(Long.MAX_VALUE, false);

    private static final int CHEAP_TO_REWRITE = 1 << 20;

    /** Columnar files are about this many times smaller than the same history in the log. */
    private static final int COMPRESSION = 4;

    /** The size of a checkpoint, in bytes that are comparable with the log's. */
    static long weightOf(Checkpoint checkpoint) {
        return checkpoint.bytes() * (PortableParts.areIn(checkpoint) ? COMPRESSION : 1);
    }

    boolean isDue(long logBytes, long checkpointBytes) {
        return logBytes > Math.max(leastLogBytes, checkpointBytes / 2);
    }

    boolean isDueOnClose(long logBytes, long checkpointBytes) {
        return onClose && logBytes > (checkpointBytes < CHEAP_TO_REWRITE ? 0 : checkpointBytes / 64);
    }
}
