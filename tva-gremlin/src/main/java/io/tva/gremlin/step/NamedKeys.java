package io.tva.gremlin.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** The keys that a step names. TinkerPop allows a null among them, which matches nothing. */
public final class NamedKeys {
    private NamedKeys() {}

    /** The keys of the properties that the step yields. */
    public static List<@Nullable String> read(Step<?, ?> step) {
        String[] keys = null;
        if (step instanceof PropertiesStep<?> properties) {
            keys = properties.getPropertyKeys();
        } else if (step instanceof PropertyMapStep<?, ?> map) {
            keys = map.getPropertyKeys();
        } else if (step instanceof ElementMapStep<?, ?> map) {
            keys = map.getPropertyKeys();
        }
        return keys == null ? List.of() : Arrays.<@Nullable String>asList(keys);
    }

    /** The keys that a {@code has} tests, or that a {@code hasKey} asks for. */
    public static List<@Nullable String> tested(Step<?, ?> step) {
        if (!(step instanceof HasStep<?> has)) {
            return List.of();
        }
        List<@Nullable String> keys = new ArrayList<>(1);
        for (HasContainer container : has.getHasContainers()) {
            keys.add(container.getKey());
            if (T.key.getAccessor().equals(container.getKey())
                    && container.getBiPredicate() instanceof Compare
                    && container.getValue() instanceof String key) {
                keys.add(key);
            } else if (T.key.getAccessor().equals(container.getKey())
                    && container.getValue() instanceof Collection<?> several) {
                several.forEach(key -> keys.add(String.valueOf(key)));
            }
        }
        return keys;
    }

    /** The names in {@code by}, {@code select} or {@code format}, which may also be a map's keys or labels. */
    public static List<@Nullable String> lookedUp(Step<?, ?> step) {
        if (!(step instanceof TraversalParent parent)) {
            return List.of();
        }
        List<@Nullable String> keys =
                new ArrayList<>(step instanceof Scoping scoping ? scoping.getScopeKeys() : List.of());
        for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
            if (child instanceof ValueTraversal<?, ?> value) {
                keys.add(value.getPropertyKey());
            }
        }
        return keys;
    }

    /** Whether a key starts with a tilde, and is not that of an id or a label. */
    public static boolean isHidden(@Nullable String key) {
        return key != null
                && key.startsWith("~")
                && !key.equals(T.label.getAccessor())
                && !key.equals(T.id.getAccessor());
    }

    /** Whether a step itself, apart from its children, names such a key. Every query asks, so it allocates little. */
    public static boolean anyHidden(Step<?, ?> step) {
        if (step instanceof HasStep<?> has) {
            List<HasContainer> containers = has.getHasContainers();
            for (int i = 0; i < containers.size(); i++) {
                if (isHidden(containers.get(i).getKey())) {
                    return true;
                }
            }
            return false;
        }
        Collection<@Nullable String> keys = step instanceof Scoping scoping ? scoping.getScopeKeys() : read(step);
        for (String key : keys) {
            if (isHidden(key)) {
                return true;
            }
        }
        return false;
    }
}
