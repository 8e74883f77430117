package io.tva.gremlin.computer;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.view.TemporalGraph;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Writes what a program has computed into the calling thread's transaction. It commits nothing. */
final class WriteBack {
    private WriteBack() {}

    static void write(VertexProgram<?> program, ArrayGraph computed) {
        // Halted traversers only pass from one program of a traversal to the next.
        Set<String> keys = Job.keys(
                program, key -> !key.isTransient() && !key.getKey().equals(TraversalVertexProgram.HALTED_TRAVERSERS));
        TemporalGraph graph = computed.shape.moment.origin.graph();
        // A value that cannot be stored must not leave the work half written.
        forEachChange(computed, keys, (vertex, key, entries) -> {
            for (Entry entry : entries) {
                ElementHelper.validateProperty(key, entry.value());
                requireStorable(graph, entry.value());
                entry.meta().values().forEach(value -> requireStorable(graph, value));
            }
        });
        forEachChange(computed, keys, (vertex, key, entries) -> {
            Vertex target = graph.vertices(computed.shape.moment.id(vertex)).next();
            IteratorUtils.list(target.properties(key)).forEach(Property::remove);
            for (Entry entry : entries) {
                VertexProperty<?> written = target.property(VertexProperty.Cardinality.list, key, entry.value());
                new ArrayVertexProperty<>(computed.vertex(vertex), key, entry)
                        .properties()
                        .forEachRemaining(meta -> written.property(meta.key(), meta.value()));
            }
        });
    }

    private static void requireStorable(TemporalGraph graph, @Nullable Object value) {
        if (value != null) {
            graph.userValues().toStored(value, Property.Exceptions::dataTypeOfPropertyValueNotSupported);
        }
    }

    @FunctionalInterface
    private interface Change {
        void accept(int vertex, String key, List<Entry> entries);
    }

    private static void forEachChange(ArrayGraph computed, Set<String> keys, Change change) {
        for (String key : keys) {
            Column column = requireNonNull(computed.columns.get(key));
            for (int vertex : computed.shape.members) {
                List<Entry> entries = column.get(vertex);
                if (entries != null) {
                    change.accept(vertex, key, entries);
                }
            }
        }
    }
}
