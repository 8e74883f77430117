package io.tva.gremlin.exec;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.access.Hop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.WithOptions;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/** {@code valueMap()} and {@code elementMap()}. */
public final class PropertyMaps {
    private final String name;
    private final String[] keys;
    /** Bits of {@link WithOptions}. */
    private final int tokens;

    private final boolean isElementMap;

    private PropertyMaps(String name, String[] keys, int tokens, boolean isElementMap) {
        this.name = name;
        this.keys = keys;
        this.tokens = tokens;
        this.isElementMap = isElementMap;
    }

    public static Expression valueMap(String[] keys, int tokens) {
        return new PropertyMaps("valueMap", keys, tokens, false).expression();
    }

    public static Expression elementMap(String[] keys) {
        return new PropertyMaps("elementMap", keys, WithOptions.all, true).expression();
    }

    private Expression expression() {
        boolean stored = KeyReader.areStored(keys);
        return new Expression(() -> name + Arrays.toString(keys), Expression.ONE_THREAD, run -> {
            StoredProperties properties = new StoredProperties(run, keys);
            return rows -> Expression.each(
                    rows.size,
                    stored && rows.values.holdsHandles()
                            ? row -> ofHandle(run, properties, rows.values.kind(), rows.values.ints[row])
                            : row -> ofElement(Properties.element(rows.get(row), name + "()")));
        });
    }

    private Map<Object, @Nullable Object> ofHandle(Run run, StoredProperties properties, ElementKind kind, int handle) {
        Snapshot snapshot = run.snapshot();
        Names names = snapshot.names();
        Elements elements = snapshot.elements(kind);
        Map<Object, @Nullable Object> map =
                new LinkedHashMap<>(keys.length == 0 && kind == ElementKind.VERTEX ? 32 : 8);
        if (wants(WithOptions.ids)) {
            map.put(T.id, elements.id(handle));
        }
        if (wants(WithOptions.labels)) {
            map.put(T.label, names.name(elements.label(handle)));
        }
        if (isElementMap && kind == ElementKind.EDGE) {
            for (Direction end : List.of(Direction.IN, Direction.OUT)) {
                int vertex = snapshot.endpoint(handle, Hop.sides(end).get(0));
                map.put(
                        end,
                        end(
                                snapshot.vertices().id(vertex),
                                names.name(snapshot.vertices().label(vertex))));
            }
        }
        boolean inLists = !isElementMap && kind == ElementKind.VERTEX;
        properties.visit(elements, handle, (key, stored) -> {
            if (inLists || stored instanceof PropertyList) {
                List<@Nullable Object> values = new ArrayList<>(1);
                KeyReader.forEachValue(run, stored, values::add);
                map.put(names.name(key), inLists ? values : values.get(values.size() - 1));
            } else {
                map.put(names.name(key), run.userValue(stored));
            }
        });
        return map;
    }

    private Map<Object, @Nullable Object> ofElement(Element element) {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        if (wants(WithOptions.ids)) {
            map.put(T.id, element.id());
        }
        if (element instanceof VertexProperty<?> property) {
            if (wants(WithOptions.keys)) {
                map.put(T.key, property.key());
            }
            if (wants(WithOptions.values)) {
                map.put(T.value, property.value());
            }
        } else if (wants(WithOptions.labels)) {
            map.put(T.label, element.label());
        }
        if (isElementMap && element instanceof Edge edge) {
            map.put(Direction.IN, end(edge.inVertex().id(), edge.inVertex().label()));
            map.put(Direction.OUT, end(edge.outVertex().id(), edge.outVertex().label()));
        }
        Map<String, List<@Nullable Object>> lists = new LinkedHashMap<>();
        element.properties(keys)
                .forEachRemaining(property -> lists.computeIfAbsent(property.key(), key -> new ArrayList<>(1))
                        .add(property.value()));
        boolean inLists = !isElementMap && element instanceof Vertex;
        lists.forEach((key, values) -> map.put(key, inLists ? values : values.get(values.size() - 1)));
        return map;
    }

    private boolean wants(int token) {
        return (tokens & token) != 0;
    }

    private static Map<Object, Object> end(Object id, String label) {
        Map<Object, Object> end = new LinkedHashMap<>(4);
        end.put(T.id, id);
        end.put(T.label, label);
        return end;
    }
}
