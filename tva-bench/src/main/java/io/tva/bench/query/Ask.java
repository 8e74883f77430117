package io.tva.bench.query;

/** The arguments of one run of a query: a start vertex, and the times {@code [from, to)}. */
public record Ask(int vertex, int from, int to) {
    public boolean isInstant() {
        return to == from + 1;
    }
}
