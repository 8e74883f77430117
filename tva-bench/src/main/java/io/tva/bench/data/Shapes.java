package io.tva.bench.data;

import io.tva.engine.read.ElementKind;
import java.util.Map;

/** Extreme histories, each of a given size. */
public final class Shapes {
    public static final String LABEL = "thing";
    public static final String LINK = "link";
    public static final String KEY = "value";

    private Shapes() {}

    /** One element with many versions: vertex 0, or the edge from it to vertex 1. Its value at each time is that time. */
    public static History versions(ElementKind kind, int versions) {
        History history = new History();
        Map<String, Object> first = Map.of(KEY, History.FIRST);
        history.addEdge(LINK, history.addVertex(LABEL, first), history.addVertex(LABEL, Map.of()), first);
        while (history.lastTime() < versions) {
            history.tick();
            history.set(kind, 0, KEY, history.lastTime());
        }
        return history;
    }

    /** Edges from vertex 0 to vertex 1, one at each time. */
    public static History parallelEdges(int edges) {
        History history = versions(ElementKind.EDGE, 1);
        while (history.lastTime() < edges) {
            history.tick();
            history.addEdge(LINK, 0, 1, Map.of());
        }
        return history;
    }

    /** Vertex 0, which gains a new neighbour at each time. */
    public static History hub(int neighbours) {
        History history = versions(ElementKind.EDGE, 1);
        while (history.lastTime() < neighbours) {
            history.tick();
            history.addEdge(LINK, 0, history.addVertex(LABEL, Map.of()), Map.of());
        }
        return history;
    }
}
