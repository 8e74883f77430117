package io.tva.gremlin.random;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.Schema.PropertyKey;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;

/**
 * Seeded events whose order of arrival must not matter: upserts of vertices and edges by id, and drops that end an element's
 * story. One happens at each millisecond from 1 to {@link #LAST_TIME}. There are few values, so many writes change nothing.
 */
final class RandomEvents {
    static final int LAST_TIME = 90;

    /** @param names the ids that it creates if need be, or the one that it drops */
    record Event(long time, List<Object> names, boolean drops, Consumer<GraphTraversalSource> write) {}

    private record Link(Object out, Object in, String label) {}

    private final Dice dice;
    private final List<Event> sorted = new ArrayList<>();
    private final Map<Object, Link> links = new HashMap<>();
    private final Set<Object> created = new HashSet<>();
    private final Set<Object> dropped = new HashSet<>();

    RandomEvents(long seed) {
        dice = new Dice(seed);
        while (sorted.size() < LAST_TIME - 1) {
            addEvent(sorted.size() + 1);
        }
        // The history must end at the same time however it arrives, so its last event changes something.
        sorted.add(new Event(
                LAST_TIME, List.of("last"), false, g -> upsert(g, "last").iterate()));
    }

    /** Writes them in order, as a program that knows nothing of corrections would. */
    TvaGraph loadSorted(TvaGraph graph) {
        for (Event event : sorted) {
            event.write.accept(graph.traversal().with("commitTime", event.time));
            graph.tx().commit();
        }
        return graph;
    }

    static TvaGraph load(TvaGraph graph, List<Event> arrivals) {
        TvaTraversalSource g = graph.traversal();
        for (Event event : arrivals) {
            event.write.accept(g.effective(event.time));
            graph.tx().commit();
        }
        return graph;
    }

    /** An order of arrival in which about one in so many events is late. A drop comes after its element's creation. */
    List<Event> arrivals(int lateOneIn) {
        List<Event> waiting = new ArrayList<>(sorted);
        for (int i = waiting.size() - 1; i >= 0; i--) {
            if (dice.oneIn(lateOneIn)) {
                Event late = waiting.remove(i);
                waiting.add(i + dice.below(waiting.size() - i + 1), late);
            }
        }
        List<Event> arrivals = new ArrayList<>();
        Set<Object> known = new HashSet<>();
        while (!waiting.isEmpty()) {
            Event next = waiting.stream()
                    .filter(event -> !event.drops || known.containsAll(event.names))
                    .findFirst()
                    .orElseThrow();
            waiting.remove(next);
            known.addAll(next.names);
            arrivals.add(next);
        }
        return arrivals;
    }

    private void addEvent(long time) {
        boolean ofEdge = dice.below(5) < 3;
        Object id = Schema.id(dice, ofEdge ? Type.EDGE : Type.VERTEX);
        Link link = ofEdge
                ? links.computeIfAbsent(
                        id,
                        unused -> new Link(
                                Schema.id(dice, Type.VERTEX), Schema.id(dice, Type.VERTEX), dice.pick("a", "a", "b")))
                : null;
        List<Object> names = ofEdge ? List.of(id, link.out, link.in) : List.of(id);
        if (names.stream().anyMatch(dropped::contains)) {
            return;
        }
        if (created.contains(id)
                && dice.oneIn(ofEdge ? 6 : 16)
                && (ofEdge
                        || dropped.stream().filter(Schema.VERTEX_IDS::contains).count() < 3)) {
            dropped.add(id);
            sorted.add(new Event(
                    time,
                    List.of(id),
                    true,
                    g -> (ofEdge ? g.E(id) : g.V(id)).drop().iterate()));
            return;
        }
        created.addAll(names);
        Consumer<GraphTraversal<?, ?>> values = values(ofEdge);
        sorted.add(new Event(time, names, false, g -> {
            GraphTraversal<?, ?> element = ofEdge ? upsert(g, id, link) : upsert(g, id);
            values.accept(element);
            element.iterate();
        }));
    }

    /** Each key gets its whole new value, or is removed, whatever it held. */
    private Consumer<GraphTraversal<?, ?>> values(boolean ofEdge) {
        String partition = dice.pick("A", "A", "A", "B");
        Consumer<GraphTraversal<?, ?>> all = element -> element.property(Schema.PARTITION, partition);
        for (int left = dice.below(ofEdge ? 4 : 7); left > 0; left--) {
            PropertyKey key = dice.among(ofEdge ? Schema.EDGE_KEYS : Schema.VERTEX_KEYS);
            Object value = dice.oneIn(8) ? null : Schema.value(dice, key.type());
            all = all.andThen(element -> element.property(key.name(), value));
            if (key.multi()) {
                Object second = Schema.value(dice, key.type());
                Object since = Schema.value(dice, Type.INT);
                all = all.andThen(
                        element -> element.property(Cardinality.list, key.name(), second, Schema.SINCE.name(), since));
            }
        }
        return all;
    }

    private static GraphTraversal<?, ?> upsert(GraphTraversalSource g, Object id) {
        return g.mergeV(Map.of(T.id, id, T.label, label(id)));
    }

    private static GraphTraversal<?, ?> upsert(GraphTraversalSource g, Object id, Link link) {
        return upsert(g, link.out)
                .V(link.in)
                .fold()
                .coalesce(__.unfold(), __.addV(label(link.in)).property(T.id, link.in))
                .mergeE(Map.of(T.id, id, T.label, link.label, Direction.OUT, link.out, Direction.IN, link.in));
    }

    private static String label(Object vertex) {
        return vertex.hashCode() % 3 == 0 ? "y" : "x";
    }
}
