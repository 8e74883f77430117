package io.tva.engine.read;

/** Tests some conditions at one version, on a batch of elements at a time. For one thread. */
@FunctionalInterface
public interface Selector {
    /**
     * Tests the first {@code count} handles, which are alive.
     *
     * @param places receives the positions of those that meet every condition, in ascending order
     * @return how many there are
     */
    int select(int[] handles, int count, int[] places);
}
