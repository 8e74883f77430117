package io.tva.engine.read;

/**
 * Where a purge cut the history. Nothing before it may be read, though the versions that were alive at it keep their
 * true starts. A purge gives elements new handles, so handles compare only between snapshots with equal horizons.
 *
 * @param version the oldest version that can be read
 * @param time the earliest time that can be read, in epoch microseconds
 */
public record Horizon(long version, long time) {
    /** Of a store that was never purged. */
    public static final Horizon NONE = new Horizon(0, Long.MIN_VALUE);
}
