package io.tva.bench.micro;

/** The two ways to read a vertex's outgoing edges as of a time: scan them all, or look up those to one neighbour. */
public interface Adjacency {
    long sumOfNeighbours(int vertex, int time);

    long edgesBetween(int vertex, int neighbour, int time);
}
