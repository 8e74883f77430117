package io.tva.gremlin.dsl;

import io.tva.gremlin.service.History;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.service.RestoreService;
import io.tva.gremlin.service.TimeTravel;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.GremlinDsl;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.jspecify.annotations.Nullable;

/** The temporal steps, from which {@link TvaTraversal} and {@link __} are generated. */
@GremlinDsl(traversalSource = "io.tva.gremlin.dsl.TvaTraversalSourceDsl", generateDefaultMethods = false)
public interface TvaTraversalDsl<S, E> extends QuickIteration<S, E> {
    /** This element at a time, or nothing. A child traversal may supply the time. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> asOf(Object time) {
        return Shorthands.call(this, TimeTravel.AS_OF, "time", time);
    }

    /** This element just after a commit, or nothing. A child traversal may supply the version. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> asOfVersion(Object version) {
        return Shorthands.call(this, TimeTravel.AS_OF, "version", version);
    }

    /** This element's versions that overlap {@code [from, to)}. Null leaves an end open. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> between(@Nullable Object from, @Nullable Object to) {
        return Shorthands.call(this, TimeTravel.BETWEEN, "from", from, "to", to);
    }

    /** All this element's versions, oldest first. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> history() {
        return Shorthands.call(this, TimeTravel.HISTORY);
    }

    /** This element now, or nothing. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> current() {
        return Shorthands.call(this, TimeTravel.CURRENT);
    }

    /**
     * The answers of all the steps so far as a time series: a row {@code {from, to, value}} for each longest period in which
     * the answer stays the same. A null start is the first commit, and with a null end the last row has no {@code to}.
     */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "java.util.Map<String, Object>"},
            methodTypeParameters = "A")
    default GraphTraversal<S, Map<String, Object>> overTime(@Nullable Object from, @Nullable Object to) {
        return Shorthands.call(this, OverTime.NAME, "from", from, "to", to);
    }

    /**
     * The same as a row {@code {time, value}} for each ISO-8601 period, such as {@code "P1D"}. {@code with} sets
     * {@code window} and {@code zone}.
     */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "java.util.Map<String, Object>"},
            methodTypeParameters = "A")
    default GraphTraversal<S, Map<String, Object>> overTime(@Nullable Object from, @Nullable Object to, Object every) {
        return Shorthands.call(this, OverTime.NAME, "from", from, "to", to, "every", every);
    }

    /** A row for each longest period of the whole history, as {@code overTime(null, null)} gives. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "java.util.Map<String, Object>"},
            methodTypeParameters = "A")
    default GraphTraversal<S, Map<String, Object>> overTime() {
        return Shorthands.call(this, OverTime.NAME);
    }

    /** How this element differs from one time to another, or nothing. Null is the beginning, or now. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "java.util.Map<String, Object>"},
            methodTypeParameters = "A")
    default GraphTraversal<S, Map<String, Object>> diff(@Nullable Object from, @Nullable Object to) {
        return Shorthands.call(this, History.DIFF, "from", from, "to", to);
    }

    /** Makes this element what it was at a time, as a new change. If it did not exist then, it is dropped. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> restore(Object time) {
        return Shorthands.call(this, RestoreService.NAME, "time", time);
    }

    /** The same by version. */
    @GremlinDsl.AnonymousMethod(
            returnTypeParameters = {"A", "A"},
            methodTypeParameters = "A")
    default GraphTraversal<S, E> restoreVersion(Object version) {
        return Shorthands.call(this, RestoreService.NAME, "version", version);
    }
}
