package io.tva.gremlin.service;

import static java.util.Objects.requireNonNull;

import io.tva.engine.history.Counts;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.gremlin.access.Lookahead;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** What services emit: plain maps, which any driver can read, made only as they are asked for. */
final class Results {
    private Results() {}

    /** A map that keeps its order, from keys and values. */
    static Map<String, @Nullable Object> row(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            row.put((String) requireNonNull(keysAndValues[i]), keysAndValues[i + 1]);
        }
        return row;
    }

    static Map<String, @Nullable Object> counts(Counts vertices, Counts edges) {
        return row(
                "verticesAdded", vertices.added(),
                "verticesUpdated", vertices.updated(),
                "verticesRemoved", vertices.removed(),
                "edgesAdded", edges.added(),
                "edgesUpdated", edges.updated(),
                "edgesRemoved", edges.removed());
    }

    /** The values of a supplier, up to the first null. */
    static Iterator<Object> stream(Supplier<@Nullable Object> rows) {
        return new Lookahead<>() {
            @Override
            protected @Nullable Object advance() {
                return interruptibly(rows);
            }
        };
    }

    /** Reports an interrupt as TinkerPop does, which a server turns into a timeout. */
    static <T extends @Nullable Object> T interruptibly(Supplier<T> work) {
        try {
            return work.get();
        } catch (ScanInterruptedException interrupted) {
            TraversalInterruptedException stopped = new TraversalInterruptedException();
            stopped.initCause(interrupted);
            throw stopped;
        }
    }
}
