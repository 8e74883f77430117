package io.tva.gremlin.element;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.Collection;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** The vertices or edges that a {@link Scan} finds in a view. */
public final class ElementScan<E extends Element> extends Lookahead<E> {
    private final View view;
    private final Snapshot snapshot;
    private final Scan scan;
    private final Scan.Cursors cursors;
    private int position;

    public ElementScan(View view, Scan scan) {
        this(view, view.snapshot(), scan);
    }

    private ElementScan(View view, Snapshot snapshot, Scan scan) {
        this.view = view;
        this.snapshot = snapshot;
        this.scan = scan;
        this.cursors = scan.open(view, snapshot);
    }

    /** The elements with the given ids, in their order, or all elements if no id is given. */
    public static <E extends Element> Iterator<E> of(
            View view, ElementKind kind, @Nullable Object[] ids, ElementFilter filter) {
        return new ElementScan<>(view, Scan.of(kind, ids, filter));
    }

    /** The elements with the given ids, of which there is at least one. */
    public static <E extends Element> Iterator<E> byId(
            View view, Snapshot snapshot, ElementKind kind, Collection<?> ids, ElementFilter filter) {
        return new ElementScan<>(view, snapshot, Scan.of(kind, ids.isEmpty() ? null : ids.toArray(), filter));
    }

    @Override
    @SuppressWarnings("unchecked") // The kind decides the class.
    protected @Nullable E advance() {
        try {
            for (; position < cursors.all().size(); position++) {
                for (ElementCursor cursor = cursors.all().get(position); cursor.next(); checkInterrupt()) {
                    View own = view instanceof Window window ? window.narrow(cursor.start(), cursor.end()) : view;
                    if (own != null
                            && (cursors.exact()
                                    || scan.filter().testRest(own, snapshot, scan.kind(), cursor.handle()))) {
                        return (E) TvaElement.of(own, snapshot, scan.kind(), cursor.handle());
                    }
                }
            }
            return null;
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }
}
