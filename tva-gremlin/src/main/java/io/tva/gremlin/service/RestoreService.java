package io.tva.gremlin.service;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;

import io.tva.engine.history.Restorer;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.gremlin.access.IdLookup;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Writes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** Writes the past back as a new change: of the whole graph, of some ids, or of the incoming elements. */
public final class RestoreService extends TvaService {
    public static final String NAME = Writes.RESTORE;

    private static final String VERTICES = "vertices";
    private static final String EDGES = "edges";

    RestoreService() {
        super(
                NAME,
                Set.of(Service.Type.Start, Service.Type.Streaming),
                "time",
                "The moment to go back to",
                "version",
                "The same, as a version",
                VERTICES,
                "At the start of a traversal: the ids of the vertices to restore, in place of the whole graph",
                EDGES,
                "The same for edges");
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        View present = writable(traversal);
        Restorer restorer = restorer(present, arguments);
        List<Object> vertices = ids(present, VERTEX, arguments, VERTICES);
        List<Object> edges = ids(present, EDGE, arguments, EDGES);
        return Results.interruptibly(() -> {
            if (namesIds(arguments)) {
                restorer.some(vertices, edges);
            } else {
                restorer.everything();
            }
            return List.of(Results.counts(restorer.counts(VERTEX), restorer.counts(EDGE)))
                    .iterator();
        });
    }

    @Override
    public Function<@Nullable Object, Iterator<?>> mapper(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        if (namesIds(arguments)) {
            throw new IllegalArgumentException(NAME
                    + " takes vertices and edges only at the start of a traversal. Here it restores what comes in");
        }
        View present = writable(traversal);
        Restorer restorer = restorer(present, arguments);
        return object -> {
            if (!(object instanceof Vertex || object instanceof Edge)) {
                throw new IllegalArgumentException(
                        NAME + " takes a vertex or an edge, not " + Suggestions.describe(object));
            }
            ElementKind kind = object instanceof Vertex ? VERTEX : EDGE;
            Object id = Ids.require(((Element) object).id());
            int handle = Results.interruptibly(() -> kind == VERTEX ? restorer.vertex(id) : restorer.edge(id));
            return handle == Elements.NONE
                    ? Collections.emptyIterator()
                    : List.of(TvaElement.of(present, present.snapshot(), kind, handle))
                            .iterator();
        };
    }

    private static boolean namesIds(Arguments arguments) {
        return arguments.has(VERTICES) || arguments.has(EDGES);
    }

    /** ReadOnlyStrategy does not know that a call may write. */
    private static View writable(Traversal.Admin<?, ?> traversal) {
        if (Sources.hasStrategy(traversal, ReadOnlyStrategy.class)) {
            throw new VerificationException(NAME + " writes, and this source is read-only", traversal);
        }
        View view = Sources.view(NAME, traversal);
        view.forWriting();
        return view;
    }

    private static Restorer restorer(View present, Arguments arguments) {
        Transaction tx = present.transaction();
        PastView past = arguments.moment(present.graph(), tx.committed());
        return new Restorer(tx, new Moment(past.snapshot(), past.version()));
    }

    /** An id that was never used is refused: it is probably a typo, and ignoring it would look like success. */
    private static List<Object> ids(View present, ElementKind kind, Arguments arguments, String parameter) {
        List<Object> ids = new ArrayList<>();
        Snapshot history = present.graph().engineTransaction().committed();
        for (Object given : arguments.has(parameter) ? arguments.oneOrMore(parameter) : List.of()) {
            Object id = IdLookup.resolve(present, present.snapshot(), kind, given);
            if (id == null) {
                throw arguments.refusal(parameter, "an id or a list of ids");
            }
            if (present.graph().engineTransaction().find(kind, id) == Elements.NONE
                    && !hasHad(history, kind, id)
                    && !hasHad(history.byTime(), kind, id)) {
                throw new IllegalArgumentException(
                        arguments.name(parameter) + ": the history has no " + kind + " with id " + id);
            }
            ids.add(id);
        }
        return ids;
    }

    private static boolean hasHad(Snapshot history, ElementKind kind, Object id) {
        return history.elements(kind)
                .versions(id, history.horizon().version(), Versions.OPEN)
                .next();
    }
}
