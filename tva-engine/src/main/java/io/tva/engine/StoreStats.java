package io.tva.engine;

/**
 * A store's figures at one version.
 *
 * @param vertices those alive now, as are the edges
 * @param verticesEver all that were ever created, as are the edges ever
 * @param hotVertices living vertices with a hopscotch table in either direction
 * @param simdBits the width of the vectors in use, or 0 when SIMD is off
 */
public record StoreStats(
        long version, long vertices, long edges, long verticesEver, long edgesEver, long hotVertices, int simdBits) {
    /** Living vertices whose edges are all in sparse arrays. */
    public long coldVertices() {
        return vertices - hotVertices;
    }
}
