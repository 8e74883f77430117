package io.tva.gremlin.service;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.element.ElementScan;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** The services that move an element through time. They look it up by id, so they find every element that has had that id. */
public final class TimeTravel extends TvaService {
    public static final String AS_OF = "tva.asOf";
    public static final String BETWEEN = "tva.between";
    public static final String HISTORY = "tva.history";
    public static final String CURRENT = "tva.current";

    static final List<TimeTravel> ALL = List.of(
            new TimeTravel(AS_OF, "time", "The moment to read the element at", "version", "The same, as a version"),
            new TimeTravel(
                    BETWEEN, "from", "The range's start; open if absent", "to", "Its end, exclusive; open if absent"),
            new TimeTravel(HISTORY),
            new TimeTravel(CURRENT));

    private TimeTravel(String name, String... parameters) {
        super(name, Set.of(Service.Type.Streaming), parameters);
    }

    /** The service that a step calls, if it is one of these. */
    public static @Nullable TimeTravel calledBy(Step<?, ?> step) {
        if (step instanceof CallStepContract<?, ?> call) {
            for (TimeTravel service : ALL) {
                if (service.getName().equals(call.getServiceName())) {
                    return service;
                }
            }
        }
        return null;
    }

    public boolean makesWindows() {
        return getName().equals(BETWEEN) || getName().equals(HISTORY);
    }

    @Override
    public Function<@Nullable Object, Iterator<?>> mapper(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Snapshot stored = SourceOptions.history(traversal);
        Snapshot history = stored.byTime();
        if (getName().equals(HISTORY)) {
            return object -> history(graph, history, kindOf(object), idOf(object));
        }
        if (getName().equals(BETWEEN)) {
            TimeRange range = arguments.range(history);
            // Each element gets a new window, which the earlier steps of its path do not narrow.
            return object -> in(Window.over(graph, history, range), object);
        }
        View view = getName().equals(AS_OF) ? arguments.moment(graph, stored) : SourceOptions.now(traversal);
        return object -> in(view, object);
    }

    private Iterator<?> in(View view, @Nullable Object object) {
        return ElementScan.byId(view, view.snapshot(), kindOf(object), List.of(idOf(object)), ElementFilter.NONE);
    }

    private static Iterator<?> history(TemporalGraph graph, Snapshot history, ElementKind kind, Object id) {
        ElementCursor versions =
                history.elements(kind).versions(id, history.horizon().version(), Versions.OPEN);
        return new Lookahead<TvaElement>() {
            @Override
            protected @Nullable TvaElement advance() {
                return versions.next()
                        ? TvaElement.of(
                                Window.ofLifecycle(graph, history, versions.start(), versions.end()),
                                history,
                                kind,
                                versions.handle())
                        : null;
            }
        };
    }

    private ElementKind kindOf(@Nullable Object object) {
        if (object instanceof Vertex || object instanceof Edge) {
            return object instanceof Vertex ? ElementKind.VERTEX : ElementKind.EDGE;
        }
        throw new IllegalArgumentException(getName() + " takes a vertex or an edge, not " + Suggestions.describe(object)
                + ". Travel first, and then read the properties");
    }

    private static Object idOf(@Nullable Object element) {
        return Ids.require(((Element) requireNonNull(element)).id());
    }
}
