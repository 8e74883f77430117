package io.tva.bench.query;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/**
 * Builds a traversal. This class adds each step as it is, for a graph that is static or knows about time; a subclass
 * adds the filters that a graph with from/to properties needs.
 */
public class Walk {
    protected GraphTraversal<?, ?> traversal;

    public Walk(GraphTraversal<?, ?> start) {
        traversal = start;
    }

    public final GraphTraversal<?, ?> traversal() {
        return traversal;
    }

    /** The start of a child traversal. */
    public Walk child() {
        return new Walk(__.start());
    }

    /** Adds steps that have nothing to do with time. */
    public final Walk then(UnaryOperator<GraphTraversal<?, ?>> steps) {
        traversal = steps.apply(traversal);
        return this;
    }

    public Walk out(String label) {
        return then(t -> t.out(label));
    }

    public Walk in(String label) {
        return then(t -> t.in(label));
    }

    public Walk outE(String label) {
        return then(t -> t.outE(label));
    }

    public Walk inE(String label) {
        return then(t -> t.inE(label));
    }

    /** Reads the values of a vertex. Edges need no such step, since each of their versions is an edge of its own. */
    public Walk values(String... keys) {
        return then(t -> t.values(keys));
    }

    /** Filters vertices by a value. */
    public Walk has(String key, P<?> predicate) {
        return then(t -> t.has(key, predicate));
    }

    /** Yields a vertex once for each version of the one key that changes. A range view already does so, and needs no step. */
    public Walk eachVersion(String key) {
        return this;
    }

    public final Walk count() {
        return then(GraphTraversal::count);
    }

    /** Repeats some steps, perhaps never, until a test passes. */
    @SuppressWarnings("unchecked") // The steps lead from vertices to vertices.
    public final Walk repeatUntil(Walk test, Walk steps) {
        return then(t ->
                ((GraphTraversal<?, Object>) t).until(test.traversal).repeat((Traversal<?, Object>) steps.traversal));
    }

    /** Yields the results of all the columns, one after another. It is for a query with one row, or for use inside a row. */
    public final Walk all(Walk... columns) {
        return then(t -> t.union(branches(columns)));
    }

    /** Yields one list for each traverser, which holds the results of all the columns for it. */
    public final Walk row(Walk... columns) {
        return then(t -> t.map(__.union(branches(columns)).fold()));
    }

    @SuppressWarnings("unchecked") // The columns' results are only collected.
    private static Traversal<?, Object>[] branches(Walk[] columns) {
        Traversal<?, Object>[] branches = (Traversal<?, Object>[]) new Traversal<?, ?>[columns.length];
        Arrays.setAll(branches, i -> columns[i].traversal);
        return branches;
    }
}
