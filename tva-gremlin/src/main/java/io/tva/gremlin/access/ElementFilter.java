package io.tva.gremlin.access;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.jspecify.annotations.Nullable;

/**
 * The {@code has()} filters that were pushed into a step. A comparison of a stored property becomes a {@link Condition},
 * which the engine tests first. That changes their order, which is safe because a comparison accepts a value of any type.
 * Any other predicate may throw for a value of the wrong type, so it is tested last, and in the order in which it was
 * written: it then sees only the elements that every earlier filter lets through.
 */
public final class ElementFilter {
    public static final ElementFilter NONE = new ElementFilter(List.of());

    private final List<HasContainer> all;
    private final List<HasContainer> onProperties = new ArrayList<>(0);
    private final List<HasContainer> onLabel = new ArrayList<>(0);
    private final List<HasContainer> onElement = new ArrayList<>(0);
    private final List<HasContainer> guarded = new ArrayList<>(0);

    /** Those of the guarded filters that the engine can try on text beforehand. Other values pass that trial. */
    private final List<HasContainer> onText = new ArrayList<>(0);

    private @Nullable Bound bound;

    private ElementFilter(List<HasContainer> containers) {
        all = containers;
        for (HasContainer container : all) {
            String key = container.getKey();
            if (!PredicateRanges.acceptsAnyType(container.getPredicate())) {
                guarded.add(container);
                if (key != null
                        && !Graph.Hidden.isHidden(key)
                        && PredicateRanges.acceptsAnyText(container.getPredicate())) {
                    onText.add(container);
                }
            } else if (T.label.getAccessor().equals(key)) {
                onLabel.add(container);
            } else {
                (key == null || Graph.Hidden.isHidden(key) ? onElement : onProperties).add(container);
            }
        }
    }

    public static ElementFilter of(List<HasContainer> containers) {
        return containers.isEmpty() ? NONE : new ElementFilter(List.copyOf(containers));
    }

    /** These filters, and then some more. */
    public ElementFilter and(List<HasContainer> more) {
        return all.isEmpty()
                ? of(more)
                : new ElementFilter(Stream.concat(all.stream(), more.stream()).toList());
    }

    /** Whether {@link #testRest} has anything to test. */
    public boolean hasRest() {
        return onProperties.size() < all.size();
    }

    public List<HasContainer> containers() {
        return all;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Whether threads other than the traversal's own may test it. */
    public boolean isThreadSafe() {
        return all.stream().allMatch(container -> PredicateRanges.isStock(container.getPredicate()));
    }

    /** The filters on stored properties. */
    public List<Condition> conditions(View view, Names names) {
        if (onProperties.isEmpty() && onText.isEmpty()) {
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
                        PredicateRanges.wholeNumbers(predicate),
                        PredicateRanges.doubles(predicate),
                        PredicateRanges.times(predicate),
                        isEqualTo(predicate) instanceof String text ? text : null));
            }
            for (HasContainer container : onText) {
                P<?> predicate = container.getPredicate();
                conditions.add(new Condition(
                        names.find(container.getKey()),
                        stored -> !(stored instanceof String) || passes(predicate, stored),
                        null));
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
        return passesAll(onElement, view, snapshot, kind, handle) && passesAll(guarded, view, snapshot, kind, handle);
    }

    /** Whether a scan by {@link #allowed} labels, with the conditions, leaves nothing for {@link #testRest}. */
    public boolean isSettledByLabelScan() {
        Collection<?> labels = allowed(T.label);
        return onElement.isEmpty()
                && guarded.isEmpty()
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

    private static boolean passesAll(
            List<HasContainer> containers, View view, Snapshot snapshot, ElementKind kind, int handle) {
        for (int i = 0; i < containers.size(); i++) {
            if (!passes(containers.get(i), view, snapshot, kind, handle)) {
                return false;
            }
        }
        return true;
    }

    private static boolean passes(HasContainer container, View view, Snapshot snapshot, ElementKind kind, int handle) {
        Elements elements = snapshot.elements(kind);
        String key = container.getKey();
        if (T.id.getAccessor().equals(key) || T.label.getAccessor().equals(key)) {
            return container.test(
                    new ReferenceVertex(elements.id(handle), snapshot.names().name(elements.label(handle))));
        }
        LifecycleKey lifecycle = LifecycleKey.of(key);
        Object stored = key == null
                ? null
                : lifecycle != null
                        ? lifecycle.read(view, snapshot, kind, handle)
                        : elements.property(handle, snapshot.names().find(key), view.from(snapshot));
        return stored != null && test(view, container.getPredicate()).test(stored);
    }

    /** A key passes if its value does, or any of its several values. */
    private static Predicate<Object> test(View view, P<?> predicate) {
        Object equalTo = isEqualTo(predicate);
        Set<?> texts = textsWithin(predicate);
        return stored -> {
            if (texts != null && stored instanceof String) {
                return texts.contains(stored);
            }
            if (equalTo instanceof String && stored instanceof String) {
                return equalTo.equals(stored);
            }
            return stored instanceof PropertyList list
                    ? list.entries().stream().anyMatch(entry -> passes(predicate, view.userValue(entry.value())))
                    : passes(predicate, view.userValue(stored));
        };
    }

    /** The operands of {@code within} if they are all text, which equals only the same text; otherwise null. */
    private static @Nullable Set<?> textsWithin(P<?> predicate) {
        if (PredicateRanges.comparison(predicate) != Contains.within
                || !(predicate.getValue() instanceof Collection<?> operands)) {
            return null;
        }
        Set<Object> texts = new HashSet<>();
        for (Object operand : operands) {
            if (!(operand instanceof String)) {
                return null;
            }
            texts.add(operand);
        }
        return texts;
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
