package io.tva.engine.columnar;

/**
 * When a writer ends a block. They bound the memory that it and any reader need, and tests shrink them.
 *
 * @param elements the most elements in a block, and the most versions in a block of the timeline
 * @param updates a block ends after the element that brings it to this many, and an element's history is cut there
 * @param bytes the same for the size of its ids and values before compression
 */
public record BlockLimits(int elements, int updates, int bytes) {
    public static final BlockLimits DEFAULT = new BlockLimits(1 << 16, 1 << 17, 16 << 20);

    /** A column of versions that spans more than this carries its own times, so that no reader needs much timeline. */
    long nearVersions() {
        return 4L * elements;
    }
}
