package io.tva.gremlin.service;

import io.tva.engine.algorithm.Scope;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.IdLookup;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** The view and the parameters that all algorithms share. */
final class Scopes {
    static final String SOURCE = "The vertex to start from, or its id";

    private Scopes() {}

    /** An algorithm's own parameters and their descriptions, followed by the shared ones. */
    static String[] parameters(String... own) {
        return Stream.concat(
                        Stream.of(own),
                        Stream.of(
                                "labels",
                                "The label, or list of labels, of the edges to follow; all if absent",
                                "direction",
                                "Which way to follow edges: out (the default), in or both"))
                .toArray(String[]::new);
    }

    /** The source's view, which must be a single graph and not a range of versions. */
    static View view(String service, Traversal.Admin<?, ?> traversal) {
        View view = Sources.view(service, traversal);
        if (view instanceof Window) {
            throw new IllegalArgumentException(service + " runs on one graph, but between has several versions of an"
                    + " element. Use asOf(t) for one moment, or createdIn(a, b) for the edges created in a range");
        }
        return view;
    }

    /** A scope with the call's labels and direction. As for {@code out()}, no labels means all. */
    static Scope narrow(Scope whole, Arguments arguments) {
        List<?> labels = arguments.get("labels") == null ? List.of() : arguments.oneOrMore("labels");
        if (!labels.stream().allMatch(CharSequence.class::isInstance)) {
            throw arguments.refusal("labels", "a label or a list of labels");
        }
        Scope scope = labels.isEmpty()
                ? whole
                : whole.withLabels(labels.stream().map(String::valueOf).toList());
        Object direction = arguments.get("direction");
        return switch (direction == null ? "out" : direction.toString().toLowerCase(Locale.ROOT)) {
            case "out" -> scope.following(Direction.OUT);
            case "in" -> scope.following(Direction.IN);
            case "both" -> scope.following(Direction.OUT, Direction.IN);
            default -> throw arguments.refusal("direction", "out, in or both");
        };
    }

    /** The id that the source names, read as {@code V()} reads it. */
    static Object sourceId(View view, Arguments arguments) {
        Object given = arguments.required("source", "the vertex to start from, or its id");
        Object id = IdLookup.resolve(view, view.snapshot(), ElementKind.VERTEX, given);
        if (id == null) {
            throw arguments.refusal("source", "one vertex, or its id");
        }
        return id;
    }
}
