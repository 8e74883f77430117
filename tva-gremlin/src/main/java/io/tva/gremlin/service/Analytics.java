package io.tva.gremlin.service;

import io.tva.engine.algorithm.Bfs;
import io.tva.engine.algorithm.PageRank;
import io.tva.engine.algorithm.Scope;
import io.tva.engine.algorithm.Sssp;
import io.tva.engine.algorithm.VertexValues;
import io.tva.engine.algorithm.Wcc;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** The services that give each vertex of a view a value. */
public final class Analytics extends TvaService {
    public static final String BFS = "tva.bfs";
    public static final String SSSP = "tva.sssp";
    public static final String PAGE_RANK = "tva.pageRank";
    public static final String WCC = "tva.wcc";

    static final List<Analytics> ALL = List.of(
            new Analytics(BFS, "source", Scopes.SOURCE),
            new Analytics(SSSP, "source", Scopes.SOURCE, "weight", "The key of the edges' weights"),
            new Analytics(
                    PAGE_RANK,
                    "damping",
                    "The chance of following an edge, from 0 to 1; 0.85 if absent",
                    "iterations",
                    "How many rounds to run; 20 if absent"),
            new Analytics(WCC));

    private static final double DAMPING = 0.85;
    private static final int ITERATIONS = 20;
    private static final int MOST_ITERATIONS = 1_000_000;

    private Analytics(String name, String... parameters) {
        super(name, Set.of(Service.Type.Start), Scopes.parameters(parameters));
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        View view = Scopes.view(getName(), traversal);
        Snapshot snapshot = view.snapshot();
        Scope scope = Scopes.narrow(scopeOf(view), arguments);
        VertexValues values = Results.interruptibly(() -> run(view, scope, arguments));
        Iterator<Object> rows = Results.stream(() -> values.next()
                ? Results.row(
                        "vertex",
                        TvaElement.of(view, snapshot, ElementKind.VERTEX, values.vertex()),
                        "value",
                        typed(snapshot, values.value()))
                : null);
        // A search that reads the transaction's own writes must finish first, because later steps may write more.
        boolean searches = getName().equals(BFS) || getName().equals(SSSP);
        return searches && !scope.parallel() ? IteratorUtils.list(rows).iterator() : rows;
    }

    private static Scope scopeOf(View view) {
        Snapshot snapshot = view.snapshot();
        Scope scope = Scope.of(snapshot, view.from(snapshot));
        if (!(view instanceof PresentView)) {
            return scope;
        }
        Transaction tx = view.graph().engineTransaction();
        return tx.hasWrites() || tx.readsThePast()
                ? scope.onOneThread()
                : Scope.of(tx.committed(), tx.committed().version());
    }

    private VertexValues run(View view, Scope scope, Arguments arguments) {
        return switch (getName()) {
            case BFS -> Bfs.hops(scope, source(view, scope, arguments));
            case SSSP -> Sssp.distances(scope, source(view, scope, arguments), weight(arguments));
            case PAGE_RANK -> PageRank.ranks(scope, damping(arguments), iterations(arguments));
            default -> Wcc.components(scope);
        };
    }

    private Object typed(Snapshot snapshot, double value) {
        return switch (getName()) {
            case BFS -> Long.valueOf((long) value);
            case WCC -> snapshot.vertices().id((int) value);
            default -> Double.valueOf(value);
        };
    }

    private static int source(View view, Scope scope, Arguments arguments) {
        Object id = Scopes.sourceId(view, arguments);
        int source = scope.snapshot().vertices().find(id, scope.version());
        if (source == Elements.NONE) {
            throw new IllegalArgumentException(arguments.name("source") + ": there is no vertex with id " + id
                    + (view instanceof PresentView ? " now" : " in " + view)
                    + ". Give the id of one that exists, or use asOf with a time at which this one did");
        }
        return source;
    }

    private static String weight(Arguments arguments) {
        if (arguments.required("weight", "the key of the edges' weights. To count hops, use " + BFS)
                instanceof CharSequence key) {
            return key.toString();
        }
        throw arguments.refusal("weight", "the key of an edge property");
    }

    private static double damping(Arguments arguments) {
        Object given = arguments.get("damping");
        if (given == null) {
            return DAMPING;
        }
        if (given instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= 1) {
            return number.doubleValue();
        }
        throw arguments.refusal("damping", "a number from 0 to 1");
    }

    private static int iterations(Arguments arguments) {
        long iterations = arguments.wholeNumber("iterations", 0, ITERATIONS);
        if (iterations > MOST_ITERATIONS) {
            throw arguments.refusal("iterations", "a whole number up to " + MOST_ITERATIONS);
        }
        return (int) iterations;
    }
}
