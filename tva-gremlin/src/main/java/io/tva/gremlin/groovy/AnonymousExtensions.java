package io.tva.gremlin.groovy;

import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.jspecify.annotations.Nullable;

/** The shorthands as static methods of TinkerPop's {@code __}. Groovy passes null for the class. */
public final class AnonymousExtensions {
    private AnonymousExtensions() {}

    public static <A> GraphTraversal<A, A> asOf(@Nullable __ unused, Object time) {
        return TemporalExtensions.asOf(__.<A>start(), time);
    }

    public static <A> GraphTraversal<A, A> asOfVersion(@Nullable __ unused, Object version) {
        return TemporalExtensions.asOfVersion(__.<A>start(), version);
    }

    public static <A> GraphTraversal<A, A> between(@Nullable __ unused, @Nullable Object from, @Nullable Object to) {
        return TemporalExtensions.between(__.<A>start(), from, to);
    }

    public static <A> GraphTraversal<A, A> history(@Nullable __ unused) {
        return TemporalExtensions.history(__.<A>start());
    }

    public static <A> GraphTraversal<A, A> current(@Nullable __ unused) {
        return TemporalExtensions.current(__.<A>start());
    }

    public static <A, E> GraphTraversal<A, E> diff(@Nullable __ unused, @Nullable Object from, @Nullable Object to) {
        return TemporalExtensions.diff(__.<A>start(), from, to);
    }

    public static <A> GraphTraversal<A, A> restore(@Nullable __ unused, Object time) {
        return TemporalExtensions.restore(__.<A>start(), time);
    }

    public static <A> GraphTraversal<A, A> restoreVersion(@Nullable __ unused, Object version) {
        return TemporalExtensions.restoreVersion(__.<A>start(), version);
    }
}
