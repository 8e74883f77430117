package io.tva.gremlin.view;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * The {@code has()} filters that were pushed into a step. Those on stored properties become {@link Condition}s, which
 * the engine tests before any element is made. Those on ids, labels and lifecycle keys are tested afterwards.
 */
public final class ElementFilter {
    public static final ElementFilter NONE = new ElementFilter(List.of());

    private final List<HasContainer> all;
    private final List<HasContainer> onProperties = new ArrayList<>(0);
    private final List<HasContainer> onLabel = new ArrayList<>(0);
    private final List<HasContainer> onElement = new ArrayList<>(0);
    private @Nullable Bound bound;

    private ElementFilter(List<HasContainer> containers) {
        all = containers;
        for (HasContainer container : all) {
            String key = container.getKey();
            if (T.label.getAccessor().equals(key)) {
                onLabel.add(container);
            } else {
                (key == null || Graph.Hidden.isHidden(key) ? onElement : onProperties).add(container);
            }
        }
    }

    public static ElementFilter of(List<HasContainer> containers) {
        return containers.isEmpty() ? NONE : new ElementFilter(List.copyOf(containers));
    }

    public List<HasContainer> containers() {
        return all;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Whether threads other than the traversal's own may test it. */
    public boolean isThreadSafe() {
        return onElement.isEmpty()
                && all.stream().allMatch(container -> PredicateRanges.isStock(container.getPredicate()));
    }

    /** The filters on stored properties. */
    public List<Condition> conditions(View view, Names names) {
        if (onProperties.isEmpty()) {
            return List.of();
        }
        // A key that is unknown now may get its code when the transaction writes.
        Bound known = bound;
        if (known == null || known.names != names || known.namesSize != names.size()) {
            int size = names.size();
            List<Condition> conditions = new ArrayList<>(onProperties.size());
            for (HasContainer container : onProperties) {
                P<?> predicate = container.getPredicate();
                conditions.add(new Condition(
                        names.find(container.getKey()),
                        test(view, predicate),
                        PredicateRanges.wholeNumbers(predicate)));
            }
            known = new Bound(names, size, conditions);
            bound = known;
        }
        return known.conditions;
    }

    /** Whether an element passes every filter. */
    public boolean test(View view, Snapshot snapshot, ElementKind kind, int handle) {
        if (all.isEmpty()) {
            return true;
        }
        List<Condition> conditions = conditions(view, snapshot.names());
        for (int i = 0; i < conditions.size(); i++) {
            Condition condition = conditions.get(i);
            if (!condition.accepts(snapshot.elements(kind).property(handle, condition.key(), view.from(snapshot)))) {
                return false;
            }
        }
        return testRest(view, snapshot, kind, handle);
    }

    /** Whether an element passes the filters that are not among the {@link #conditions}. */
    public boolean testRest(View view, Snapshot snapshot, ElementKind kind, int handle) {
        for (int i = 0; i < onLabel.size(); i++) {
            String label = snapshot.names().name(snapshot.elements(kind).label(handle));
            P<?> predicate = onLabel.get(i).getPredicate();
            if (!(isEqualTo(predicate) instanceof String wanted ? wanted.equals(label) : passes(predicate, label))) {
                return false;
            }
        }
        return onElement.isEmpty() || HasContainer.testAll(view.element(snapshot, kind, handle), onElement);
    }

    /** Whether a scan by {@link #allowed} labels, with the conditions, leaves nothing for {@link #testRest}. */
    public boolean isSettledByLabelScan() {
        Collection<?> labels = allowed(T.label);
        return onElement.isEmpty()
                && (onLabel.isEmpty()
                        || (onLabel.size() == 1
                                && labels != null
                                && labels.stream().allMatch(String.class::isInstance)));
    }

    /** The only values that a filter on {@code T.id} or {@code T.label} lets through, or null if none lists them. */
    public @Nullable Collection<?> allowed(T token) {
        for (HasContainer container : token == T.label ? onLabel : onElement) {
            if (token.getAccessor().equals(container.getKey())) {
                Object test = PredicateRanges.comparison(container.getPredicate());
                if (test == Compare.eq) {
                    return Collections.singleton(container.getValue());
                }
                if (test == Contains.within && container.getValue() instanceof Collection<?> values) {
                    return values;
                }
            }
        }
        return null;
    }

    /** A key passes if its value does, or any of its several values. */
    private static Predicate<Object> test(View view, P<?> predicate) {
        Object equalTo = isEqualTo(predicate);
        return stored -> {
            if (equalTo instanceof String && stored instanceof String) {
                return equalTo.equals(stored);
            }
            return stored instanceof PropertyList list
                    ? list.entries().stream().anyMatch(entry -> passes(predicate, view.userValue(entry.value())))
                    : passes(predicate, view.userValue(stored));
        };
    }

    private static @Nullable Object isEqualTo(P<?> predicate) {
        return PredicateRanges.comparison(predicate) == Compare.eq ? predicate.getValue() : null;
    }

    @SuppressWarnings("unchecked") // Predicates compare any two values.
    private static boolean passes(P<?> predicate, @Nullable Object value) {
        return ((P<@Nullable Object>) predicate).test(value);
    }

    private record Bound(Names names, int namesSize, List<Condition> conditions) {}
}
