package io.tva.gremlin.access;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.gremlin.view.View;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Works out which stored ids the ids in a query may mean. */
public final class IdLookup {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,18}");
    private static final Pattern UUID_TEXT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    private IdLookup() {}

    /**
     * The id that an argument of {@code V()} or {@code E()} names, or null. TinkerPop expects the text of a number or a
     * UUID to find it. That applies only to text that was never itself an id, so it cannot depend on the view's time.
     */
    public static @Nullable Object resolve(View view, Snapshot snapshot, ElementKind kind, @Nullable Object given) {
        if (given instanceof Element
                && !(kind == ElementKind.VERTEX ? given instanceof Vertex : given instanceof Edge)) {
            return null;
        }
        Object raw = given instanceof Element element ? element.id() : given;
        Object id = Ids.normalize(raw instanceof CharSequence text ? text.toString() : raw);
        Object spelled = id instanceof String text ? spelledBy(text) : null;
        if (id == null || spelled == null) {
            return id;
        }
        Snapshot history = snapshot.stored().byTime();
        boolean used = snapshot.elements(kind).find(id, view.from(snapshot)) != Elements.NONE
                || history.elements(kind).versions(id, 0, Versions.OPEN).next();
        return used ? id : spelled;
    }

    /**
     * Every id that could pass a filter's {@code hasId()}, or null if it has none that lists them. The filter itself
     * still has the last word.
     */
    public static @Nullable Set<Object> candidates(ElementFilter filter) {
        Collection<?> allowed = filter.allowed(T.id);
        if (allowed == null) {
            return null;
        }
        Set<Object> ids = new LinkedHashSet<>();
        for (Object value : allowed) {
            if (value instanceof Double || value instanceof Float) {
                // A comparison in floating point may let several whole numbers through.
                return null;
            }
            Stream.of(Ids.normalize(value), value instanceof String text ? spelledBy(text) : null)
                    .filter(Objects::nonNull)
                    .forEach(ids::add);
        }
        return ids;
    }

    private static @Nullable Object spelledBy(String text) {
        if (text.isEmpty() || Character.digit(text.charAt(text.length() - 1), 16) < 0) {
            return null;
        }
        if (WHOLE_NUMBER.matcher(text).matches()) {
            return Ids.normalize(new BigInteger(text));
        }
        return UUID_TEXT.matcher(text).matches() ? UUID.fromString(text) : null;
    }
}
