package io.tva.gremlin.element;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.view.Window;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** The versions of one vertex within a window throughout which it is alive, each in its own narrower window. */
final class VertexVersions<E extends Element> extends Lookahead<E> {
    private final Window window;
    private final int handle;
    private final ElementFilter filter;
    private long at;

    VertexVersions(Window window, int handle, ElementFilter filter) {
        this.window = window;
        this.handle = handle;
        this.filter = filter;
        this.at = window.from();
    }

    @Override
    @SuppressWarnings("unchecked") // Always a vertex.
    protected @Nullable E advance() {
        Snapshot snapshot = window.snapshot();
        while (at < window.to()) {
            long start = at;
            at = snapshot.vertices().end(handle, start);
            Window own = window.narrow(start, at);
            if (own != null && filter.test(own, snapshot, ElementKind.VERTEX, handle)) {
                return (E) TvaElement.of(own, snapshot, ElementKind.VERTEX, handle);
            }
            checkInterrupt();
        }
        return null;
    }
}
