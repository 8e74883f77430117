package io.tva.gremlin.service;

import io.tva.engine.algorithm.Reach;
import io.tva.engine.algorithm.Scope;
import io.tva.engine.correction.Effective;
import io.tva.engine.history.Span;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.View;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.service.Service;

/** Time-respecting paths over the committed history, or as much of it as the source's view covers. */
public final class ReachService extends TvaService {
    public static final String NAME = "tva.reach";

    ReachService() {
        super(
                NAME,
                Set.of(Service.Type.Start),
                Scopes.parameters(
                        "source", Scopes.SOURCE,
                        "from", "The earliest time of a hop; open if absent",
                        "to", "The time that all hops come before; open if absent",
                        "maxHops", "The most edges that a path may have; any number if absent"));
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        View view = Scopes.view(NAME, traversal);
        TemporalGraph graph = view.graph();
        Snapshot stored = SourceOptions.history(traversal);
        // Hops are ordered by time, which a stored correction does not have. So a view by version reads what was known
        // then.
        boolean asKnown =
                view instanceof PastView && Corrected.anywhere(stored) && !Corrected.appliedIn(view.snapshot());
        Snapshot history = (asKnown ? stored.upTo(view.from(stored)) : stored).byTime();
        TimeRange range = arguments.range(history);
        Span asked = Span.of(history, range.from(), range.to());
        Span span = asKnown ? asked : within(view, history, asked);
        Scope scope = Scopes.narrow(Scope.of(history, span.upTo()), arguments);
        long maxHops = Math.min(arguments.wholeNumber("maxHops", 0, Reach.ANY_HOPS), Reach.ANY_HOPS);
        Reach reach = new Reach(scope, span, source(graph, history, arguments), (int) maxHops);
        return Results.stream(() -> {
            Reach.Hop last = reach.next();
            if (last == null) {
                return null;
            }
            Path path = path(graph, history, last);
            long time = history.timeOf(history.edges().created(last.edge));
            return Results.row("vertex", path.get(path.size() - 1), "value", Micros.toDateTime(time), "path", path);
        });
    }

    private static Span within(View view, Snapshot history, Span asked) {
        if (!(view instanceof PastView past)) {
            Effective effective = view.transaction().effective();
            return effective == null ? asked : asked.within(Span.until(history, history.versionAt(effective.from())));
        }
        Span created = past.span();
        return asked.within(created != null ? created : Span.until(history, past.version()));
    }

    private static Object source(TemporalGraph graph, Snapshot history, Arguments arguments) {
        Object id = Scopes.sourceId(PastView.of(graph, history, history.version()), arguments);
        Elements vertices = history.vertices();
        if (!vertices.versions(id, history.horizon().version(), Versions.OPEN).next()) {
            throw new IllegalArgumentException(arguments.name("source") + ": there is no vertex with id " + id
                    + " in the committed history. Give the id of one that exists or once did");
        }
        return id;
    }

    /** Vertices and edges in turn, each as it was when the path came to it. */
    private static Path path(TemporalGraph graph, Snapshot history, Reach.Hop last) {
        Deque<Reach.Hop> hops = new ArrayDeque<>();
        for (Reach.Hop hop = last; hop != null; hop = hop.previous) {
            hops.push(hop);
        }
        Path path = MutablePath.make();
        for (Reach.Hop hop : hops) {
            long version = Math.max(
                    history.edges().created(hop.edge), history.horizon().version());
            View then = PastView.of(graph, history, version);
            if (path.isEmpty()) {
                path = path.extend(TvaElement.of(then, history, ElementKind.VERTEX, hop.from), Set.of());
            }
            path = path.extend(TvaElement.of(then, history, ElementKind.EDGE, hop.edge), Set.of())
                    .extend(TvaElement.of(then, history, ElementKind.VERTEX, hop.to), Set.of());
        }
        return path;
    }
}
