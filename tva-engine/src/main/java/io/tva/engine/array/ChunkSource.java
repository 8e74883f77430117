package io.tva.engine.array;

/** Supplies the large chunks in which values are kept. */
public interface ChunkSource extends AutoCloseable {
    ChunkSource RAM = Chunk::bulk;

    /** May be called by several threads. */
    Chunk allocate(int capacity);

    /** Gives up what it holds. The chunks that it supplied stay readable for as long as they are reachable. */
    @Override
    default void close() {}
}
