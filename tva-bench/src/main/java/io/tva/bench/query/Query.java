package io.tva.bench.query;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One question, written for each kind of system. Its answer is a bag of values.
 *
 * @param span how many ticks it covers: 1 for a question as of a time
 * @param startLabel the label of its start vertex, or null if it scans a whole snapshot
 * @param sql with {@code :id}, {@code :from} and {@code :to} for the arguments, {@code @Label} for the versions of a
 *     table in the span, and {@code overlap(a, b)} for whether two rows existed together
 */
public record Query(
        String name,
        int span,
        @Nullable String startLabel,
        UnaryOperator<Walk> gremlin,
        String sql,
        Procedure procedure) {
    /** A query for a system that has no language. */
    @FunctionalInterface
    public interface Procedure {
        /** The start is a vertex that exists in the reader's view, if the query has one. */
        void run(Reader reader, int start, Consumer<Object> answer);
    }
}
