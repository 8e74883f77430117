package io.tva.spark.backup;

/**
 * How finely a backup is cut into splits. Tests shrink it.
 *
 * @param bucket a split is a whole number of buckets, each of this many consecutive elements
 * @param amendmentBytes a split ends with the bucket that brings its changes and corrections to about this much memory
 * @param leastRows a split that could end sooner for the sake of more tasks goes on until it has about this many rows
 * @param mostRows a split ends at the first block after about this many rows
 */
public record Grain(int bucket, long amendmentBytes, long leastRows, long mostRows) {
    public static final Grain DEFAULT = new Grain(1 << 10, 64 << 20, 1 << 18, 1 << 23);
}
