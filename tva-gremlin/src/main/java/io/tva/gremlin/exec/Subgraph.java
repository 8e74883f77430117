package io.tva.gremlin.exec;

import io.tva.engine.read.Elements;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.element.DerivedIds;
import io.tva.gremlin.element.TvaVertex;
import io.tva.gremlin.row.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/**
 * {@code subgraph(key)}: copies edges and their ends into the graph in a side effect, before it hands any row on. An element
 * whose id that graph already has is left as it is.
 */
public final class Subgraph extends Operation {
    private final String key;
    private final boolean handsOn;

    /** {@code handsOn} is false if the next step discards the rows. */
    public Subgraph(String key, boolean handsOn) {
        this.key = key;
        this.handsOn = handsOn;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new PerOrigin(run, input, false) {
            private @Nullable Iterator<Rows> passed;
            private boolean first = true;

            @Override
            void begin(boolean sameLoop) {
                passed = null;
            }

            @Override
            @Nullable
            Rows produce() {
                if (passed == null) {
                    List<Rows> all = new ArrayList<>();
                    input().gatheredInto = all;
                    for (Rows rows; (rows = take()) != null; ) {
                        all.add(rows);
                    }
                    all.forEach(new Copier(run, run.traversal.getSideEffects().get(key), first)::copyAll);
                    first = false;
                    passed = all.iterator();
                }
                return handsOn && passed.hasNext() ? passed.next() : null;
            }
        };
    }

    @Override
    public String toString() {
        return "subgraph(" + key + ")";
    }

    private static final class Copier {
        private final Run run;
        private final Graph target;
        private final Graph.Features.VertexFeatures source;
        private final boolean takesMetaProperties;

        /** For a key's only value. With {@code list}, the target does not look for earlier ones to remove. */
        private final VertexProperty.Cardinality onlyValue;
        /** Whether the target holds only what this has put there, so that it need not be searched. */
        private final boolean wasEmpty;

        private final Map<Object, Vertex> vertices = new HashMap<>();
        private final Set<Object> edges = new HashSet<>();
        private final IntArrayList codes = new IntArrayList();
        private final List<Object> values = new ArrayList<>();

        /** Asking whether a graph is empty may take as long as listing it, so only the first copier of a step asks. */
        Copier(Run run, Graph target, boolean first) {
            Graph.Features features = target.features();
            if (!features.vertex().supportsUserSuppliedIds() || !features.edge().supportsUserSuppliedIds()) {
                throw new IllegalArgumentException(
                        "subgraph() keeps the ids of vertices and edges, which " + target + " does not allow");
            }
            this.run = run;
            this.target = target;
            this.source = run.reading.view.graph().features().vertex();
            this.takesMetaProperties = features.vertex().supportsMetaProperties();
            this.onlyValue = features.vertex().supportsMultiProperties()
                    ? VertexProperty.Cardinality.list
                    : VertexProperty.Cardinality.single;
            this.wasEmpty = first && firstOf(target.vertices()) == null;
        }

        void copyAll(Rows rows) {
            for (int row = 0; row < rows.size; row++) {
                run.checkInterrupt();
                Edge edge = Moves.require(Edge.class, rows.get(row), "subgraph() takes an edge");
                if (edges.add(edge.id()) && (wasEmpty || firstOf(target.edges(edge.id())) == null)) {
                    Edge copy =
                            copyOf(edge.outVertex()).addEdge(edge.label(), copyOf(edge.inVertex()), T.id, edge.id());
                    edge.properties().forEachRemaining(property -> copy.property(property.key(), property.value()));
                }
            }
        }

        private Vertex copyOf(Vertex vertex) {
            return vertices.computeIfAbsent(vertex.id(), id -> {
                Vertex known = wasEmpty ? null : firstOf(target.vertices(id));
                return known != null ? known : add(vertex);
            });
        }

        private Vertex add(Vertex vertex) {
            Vertex copy = target.addVertex(T.id, vertex.id(), T.label, vertex.label());
            int handle = run.usesHandles() && vertex instanceof TvaVertex && vertex.graph() == run.reading.view.graph()
                    ? run.reading.handleOf(vertex)
                    : Elements.NONE;
            if (handle == Elements.NONE) {
                copyProperties(vertex.properties(), copy);
                return copy;
            }
            // All are read first. The target's locks would keep the cache misses of the reads from overlapping.
            codes.clear();
            values.clear();
            run.snapshot().vertices().properties(handle, run.reading.at, (code, stored) -> {
                codes.add(code);
                values.add(stored);
            });
            DerivedIds ids = new DerivedIds(vertex.id());
            for (int i = 0; i < codes.size(); i++) {
                String name = run.snapshot().names().name(codes.getInt(i));
                Object stored = values.get(i);
                if (stored instanceof PropertyList) {
                    copyProperties(vertex.properties(name), copy);
                } else {
                    copy.property(onlyValue, name, run.userValue(stored), T.id, ids.of(name, stored));
                }
            }
            return copy;
        }

        private void copyProperties(Iterator<VertexProperty<Object>> properties, Vertex owner) {
            while (properties.hasNext()) {
                VertexProperty<Object> property = properties.next();
                VertexProperty<Object> copy = owner.property(
                        source.getCardinality(property.key()), property.key(), property.value(), T.id, property.id());
                if (takesMetaProperties) {
                    property.properties().forEachRemaining(meta -> copy.property(meta.key(), meta.value()));
                }
            }
        }

        private static <E> @Nullable E firstOf(Iterator<E> elements) {
            try {
                return elements.hasNext() ? elements.next() : null;
            } finally {
                CloseableIterator.closeIterator(elements);
            }
        }
    }
}
