package io.tva.bench.micro;

/** The two reads of a temporal topology, on outgoing edges. */
public interface Adjacency {
    long sumOfNeighbours(int vertex, int time);

    long edgesBetween(int vertex, int neighbour, int time);
}
