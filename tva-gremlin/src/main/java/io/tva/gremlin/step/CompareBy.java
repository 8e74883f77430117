package io.tva.gremlin.step;

import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.element.TvaVertexProperty;
import io.tva.gremlin.view.Viewed;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.jspecify.annotations.Nullable;

/**
 * A {@code by()} that makes a step compare elements by id or by version, instead of by id and view.
 *
 * <p>Predicates need it too: although they compare elements by id, they first test the hash, which covers the window.
 */
public final class CompareBy<S> extends AbstractLambdaTraversal<S, Object> {
    private final boolean byVersion;
    private transient @Nullable Object key;
    /** A side effect's collection comes again with every traverser, and is converted only when it has grown. */
    private transient @Nullable Collection<?> lastCollection;

    private transient int lastSize;
    private transient @Nullable Object lastConverted;

    private CompareBy(boolean byVersion) {
        this.byVersion = byVersion;
    }

    public static <S> CompareBy<S> id() {
        return new CompareBy<>(false);
    }

    public static <S> CompareBy<S> version() {
        return new CompareBy<>(true);
    }

    /** The object, with references that have no view in place of its vertices and edges. */
    public static @Nullable Object withoutViews(@Nullable Object object) {
        if (object instanceof TvaElement || object instanceof TvaVertexProperty<?>) {
            return ReferenceFactory.detach((Element) object);
        }
        if (object instanceof Collection<?> items && items.stream().anyMatch(Viewed.class::isInstance)) {
            Collection<@Nullable Object> references = items instanceof BulkSet<?>
                    ? new BulkSet<>()
                    : items instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
            items.forEach(item -> references.add(withoutViews(item)));
            return references;
        }
        return object;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very same collection.
    public void addStart(Traverser.Admin<S> start) {
        Object object = start.get();
        if (byVersion) {
            key = object instanceof Viewed viewed ? new Version(viewed.versionIdentity()) : object;
        } else if (object instanceof Collection<?> items) {
            if (items != lastCollection || items.size() != lastSize) {
                lastCollection = items;
                lastSize = items.size();
                lastConverted = withoutViews(items);
            }
            key = lastConverted;
        } else {
            key = withoutViews(object);
        }
    }

    @Override
    public @Nullable Object next() {
        return key;
    }

    @Override
    public String toString() {
        return byVersion ? "version" : "id";
    }

    /** Equals no value of a user's. */
    private record Version(Object identity) {}
}
