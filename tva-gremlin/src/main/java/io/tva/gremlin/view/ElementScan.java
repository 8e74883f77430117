package io.tva.gremlin.view;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** The vertices or edges of a view that pass a filter, found by id, by label, or by a scan of them all. */
public final class ElementScan<E extends Element> extends Lookahead<E> {
    private final View view;
    private final Snapshot snapshot;
    private final ElementKind kind;
    private final ElementFilter filter;
    private final Iterator<ElementCursor> cursors;
    private @Nullable ElementCursor cursor;

    private ElementScan(
            View view, Snapshot snapshot, ElementKind kind, ElementFilter filter, Iterator<ElementCursor> cursors) {
        this.view = view;
        this.snapshot = snapshot;
        this.kind = kind;
        this.filter = filter;
        this.cursors = cursors;
    }

    /** The elements with the given ids, in their order, or all elements if no id is given. */
    public static <E extends Element> Iterator<E> of(
            View view, ElementKind kind, @Nullable Object[] ids, ElementFilter filter) {
        Snapshot snapshot = view.snapshot();
        Collection<?> wanted = ids.length == 0
                ? IdLookup.candidates(filter)
                : Arrays.stream(ids)
                        .map(id -> IdLookup.resolve(view, snapshot, kind, id))
                        .filter(Objects::nonNull)
                        .toList();
        return wanted != null ? byId(view, snapshot, kind, wanted, filter) : byLabel(view, snapshot, kind, filter);
    }

    /** The elements with the given ids, which are in their stored form. */
    public static <E extends Element> Iterator<E> byId(
            View view, Snapshot snapshot, ElementKind kind, Collection<?> ids, ElementFilter filter) {
        Elements elements = snapshot.elements(kind);
        Iterator<ElementCursor> cursors =
                IteratorUtils.map(ids.iterator(), id -> elements.versions(id, view.from(snapshot), view.to(snapshot)));
        return new ElementScan<>(view, snapshot, kind, filter, cursors);
    }

    private static <E extends Element> Iterator<E> byLabel(
            View view, Snapshot snapshot, ElementKind kind, ElementFilter filter) {
        Elements elements = snapshot.elements(kind);
        // All are opened now, so that a later label's scan does not see what the traversal adds meanwhile.
        List<ElementCursor> cursors = Arrays.stream(Hop.codes(snapshot.names(), filter.allowed(T.label)))
                .mapToObj(label -> elements.scan(label, view.from(snapshot), view.to(snapshot)))
                .toList();
        return new ElementScan<>(view, snapshot, kind, filter, cursors.iterator());
    }

    @Override
    @SuppressWarnings("unchecked") // The kind decides the class.
    protected @Nullable E advance() {
        while (cursor != null || cursors.hasNext()) {
            ElementCursor current = cursor != null ? cursor : cursors.next();
            cursor = current;
            IntFunction<@Nullable Object> property = current::property;
            while (current.next()) {
                if (filter.testProperties(view, snapshot.names(), property)) {
                    View own = view instanceof Window window ? window.narrow(current.start(), current.end()) : view;
                    TvaElement element =
                            own == null ? null : filter.admitPrechecked(own, snapshot, kind, current.handle());
                    if (element != null) {
                        return (E) element;
                    }
                }
                checkInterrupt();
            }
            cursor = null;
        }
        return null;
    }
}
