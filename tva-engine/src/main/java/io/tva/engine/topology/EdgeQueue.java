package io.tva.engine.topology;

/**
 * Holds back a few new edge versions, so that their lists can be fetched together. Finding a list mostly misses the cache; a loop that does nothing
 * else lets the processor wait for many of those misses at once.
 */
final class EdgeQueue {
    private static final int CAPACITY = 64;

    private final int[] edges = new int[CAPACITY];
    private final int[] labels = new int[CAPACITY];
    private final int[] outs = new int[CAPACITY];
    private final int[] ins = new int[CAPACITY];
    private final int[] starts = new int[CAPACITY];
    private int size;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads that fetch the lists.
    private int fetched;

    /** Returns whether the queue is full now. */
    boolean offer(int edge, int label, int out, int in, int start) {
        edges[size] = edge;
        labels[size] = label;
        outs[size] = out;
        ins[size] = in;
        starts[size] = start;
        return ++size == CAPACITY;
    }

    void drain(VertexMap outgoing, VertexMap incoming, Adder adder) {
        int count = size;
        size = 0;
        drain(count, outgoing, outs, ins, adder);
        drain(count, incoming, ins, outs, adder);
    }

    private void drain(int count, VertexMap map, int[] vertices, int[] neighbours, Adder adder) {
        int sizes = 0;
        for (int i = 0; i < count; i++) {
            sizes += map.list(vertices[i], labels[i]) instanceof int[] array ? SparseArray.size(array) : 0;
        }
        fetched = sizes;
        for (int i = 0; i < count; i++) {
            adder.add(map, vertices[i], labels[i], neighbours[i], edges[i], starts[i]);
        }
    }

    interface Adder {
        void add(VertexMap map, int vertex, int label, int neighbour, int edge, int start);
    }
}
