package io.tva.engine.storage;

import io.tva.engine.simd.Kernels;

/**
 * The engine's constants, which tests shrink and benchmarks sweep. None changes an answer or a file.
 *
 * @param degreeThreshold T_deg: a list with more living edges than this turns hot
 * @param versionThreshold T_ver: so does one with more ended versions than this
 * @param hopDistance H: the furthest that a version lies from the one before it, or a first version from its home
 * @param bucketSlots the mean number of versions in a bucket at which a hopscotch table doubles its buckets
 * @param versionSkipping whether scans use NextOffset hints
 */
public record Tuning(
        int degreeThreshold, int versionThreshold, int hopDistance, int bucketSlots, boolean versionSkipping) {
    public static final Tuning DEFAULT = new Tuning(1024, 256, 16, 256, true);

    public Tuning {
        // One window of control bytes has to reach the next version, or a search would step over it.
        if (hopDistance < 1 || hopDistance > Kernels.CONTROL_WINDOW) {
            throw new IllegalArgumentException(
                    "The hop distance must be from 1 to " + Kernels.CONTROL_WINDOW + ", not " + hopDistance);
        }
    }
}
