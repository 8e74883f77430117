package io.tva.gremlin.view;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * The {@code has()} filters that were pushed into a step. Those on stored properties are tested on the handle, so that
 * no element is made for what they reject. Those on ids, labels and lifecycle keys are tested on the element.
 */
public final class ElementFilter {
    public static final ElementFilter NONE = new ElementFilter(List.of());

    private final List<HasContainer> all;
    private final List<HasContainer> onProperties = new ArrayList<>(0);
    private final List<HasContainer> onElement = new ArrayList<>(0);

    public ElementFilter(List<HasContainer> containers) {
        all = List.copyOf(containers);
        for (HasContainer container : all) {
            String key = container.getKey();
            (key == null || Graph.Hidden.isHidden(key) ? onElement : onProperties).add(container);
        }
    }

    public List<HasContainer> containers() {
        return all;
    }

    /** Whether the filters on properties pass, given a way to read a property by its key's code. */
    public boolean testProperties(View view, Names names, IntFunction<@Nullable Object> property) {
        for (HasContainer container : onProperties) {
            if (!matches(view, container.getPredicate(), property.apply(names.find(container.getKey())))) {
                return false;
            }
        }
        return true;
    }

    /** The element, if it passes every filter. */
    @Nullable
    TvaElement admit(View view, Snapshot snapshot, ElementKind kind, int handle) {
        boolean passes = onProperties.isEmpty()
                || testProperties(
                        view,
                        snapshot.names(),
                        key -> snapshot.elements(kind).property(handle, key, view.from(snapshot)));
        return passes ? admitPrechecked(view, snapshot, kind, handle) : null;
    }

    /** As {@link #admit}, after {@link #testProperties} has passed. */
    @Nullable
    TvaElement admitPrechecked(View view, Snapshot snapshot, ElementKind kind, int handle) {
        TvaElement element = view.element(snapshot, kind, handle);
        return onElement.isEmpty() || HasContainer.testAll(element, onElement) ? element : null;
    }

    /** The only values that a filter on {@code T.id} or {@code T.label} lets through, or null if none lists them. */
    public @Nullable Collection<?> allowed(T token) {
        for (HasContainer container : onElement) {
            if (token.getAccessor().equals(container.getKey())) {
                Object value = container.getValue();
                if (Compare.eq.equals(container.getBiPredicate())) {
                    return Collections.singleton(value);
                }
                if (Contains.within.equals(container.getBiPredicate()) && value instanceof Collection<?> values) {
                    return values;
                }
            }
        }
        return null;
    }

    /** Whether a stored value, or any value in a stored list, passes a predicate. */
    @SuppressWarnings("unchecked") // Predicates compare any two values.
    public static boolean matches(View view, P<?> predicate, @Nullable Object stored) {
        P<@Nullable Object> test = (P<@Nullable Object>) predicate;
        if (stored instanceof PropertyList list) {
            return list.entries().stream().anyMatch(entry -> test.test(view.userValue(entry.value())));
        }
        return stored != null && test.test(view.userValue(stored));
    }
}
