package io.tva.gremlin.step;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.element.ElementScan;
import io.tva.gremlin.view.View;
import java.util.Collections;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** {@code V()} or {@code E()} in a view, with the ids, labels and filters that follow it pushed down. */
public final class TvaGraphStep<S, E extends Element> extends GraphStep<S, E> {
    private final transient View view;
    private final transient Scan scan;
    private transient Traverser.@Nullable Admin<S> head;
    private transient Iterator<E> elements = Collections.emptyIterator();

    public TvaGraphStep(GraphStep<S, E> original, View view, ElementFilter filter) {
        super(original.getTraversal(), original.getReturnClass(), original.isStartStep());
        this.ids = original.getIds();
        this.parameters = original.getParameters();
        this.view = view;
        this.scan = Scan.of(returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE, ids, filter);
    }

    @Override
    @SuppressWarnings("unchecked") // A start step's input type means nothing.
    protected Traverser.Admin<E> processNextStart() {
        while (!elements.hasNext()) {
            if (isStart && done) {
                throw FastNoSuchElementException.instance();
            }
            done = true;
            head = isStart ? null : starts.next();
            elements = new ElementScan<>(view, scan);
        }
        return head == null
                ? getTraversal().getTraverserGenerator().generate(elements.next(), (Step<E, ?>) this, 1)
                : head.split(elements.next(), this);
    }

    @Override
    public void reset() {
        super.reset();
        head = null;
        elements = Collections.emptyIterator();
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, scan.describe(view));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ scan.filter().containers().hashCode();
    }
}
