package io.tva.engine;

import io.tva.engine.memory.MemoryStorage;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import java.util.Arrays;

/**
 * A store's figures at one version.
 *
 * @param vertices the vertices alive at the version
 * @param edges the edges alive at the version
 * @param verticesEver the vertices created up to the version, dropped ones included
 * @param edgesEver the edges created up to the version, dropped ones included
 * @param hotVertices living vertices with a hopscotch table in either direction
 * @param simdBits the width of the vectors in use, or 0 when SIMD is off
 */
public record StoreStats(
        long version, long vertices, long edges, long verticesEver, long edgesEver, long hotVertices, int simdBits) {
    static StoreStats of(Storage storage, long version, Kernels kernels) {
        Snapshot snapshot = storage.snapshot(version);
        Elements vertices = snapshot.vertices();
        return new StoreStats(
                version,
                vertices.scan(Names.ANY, version, version + 1).count(),
                snapshot.edges().scan(Names.ANY, version, version + 1).count(),
                vertices.createdUpTo(version),
                snapshot.edges().createdUpTo(version),
                Arrays.stream(storage.base() instanceof MemoryStorage memory ? memory.hotVertices() : new int[0])
                        .filter(vertex -> vertices.isAlive(vertex, version))
                        .count(),
                kernels.vectorBits());
    }

    /** Living vertices whose edges are all in sparse arrays. */
    public long coldVertices() {
        return vertices - hotVertices;
    }
}
