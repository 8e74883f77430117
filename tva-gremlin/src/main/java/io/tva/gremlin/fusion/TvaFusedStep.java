package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.view.View;
import java.util.Collections;
import java.util.Iterator;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Starts a traversal with the results of a {@link Chain}. Only they become traversers. */
public final class TvaFusedStep<E> extends AbstractStep<E, E> {
    /** What is made of the chain's handles. */
    public enum Output {
        ELEMENTS,
        IDS,
        VALUES,
        COUNT
    }

    private final transient Chain chain;
    private final Output output;
    private final @Nullable String key;

    private transient @Nullable Run run;
    private transient @Nullable Stage stage;
    private transient Iterator<PropertyList.Entry> moreValues = Collections.emptyIterator();
    private int keyCode;
    private boolean counted;

    /** Creates a step; the key is that of {@link Output#VALUES}. */
    public TvaFusedStep(Traversal.Admin<?, ?> traversal, Chain chain, Output output, @Nullable String key) {
        super(traversal);
        this.chain = chain;
        this.output = output;
        this.key = key;
    }

    public View view() {
        return chain.view();
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        try {
            return output == Output.COUNT ? count() : nextResult();
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    private Traverser.Admin<E> count() {
        if (counted) {
            throw FastNoSuchElementException.instance();
        }
        counted = true;
        return traverser(chain.count(), 1);
    }

    private Traverser.Admin<E> nextResult() {
        if (run == null || stage == null) {
            run = chain.newRun();
            stage = chain.open(run);
            keyCode = key == null ? Names.UNKNOWN : run.snapshot().names().find(key);
        }
        Elements elements = run.snapshot().elements(chain.kind());
        while (!moreValues.hasNext()) {
            int handle = stage.next();
            if (handle == Elements.NONE) {
                throw FastNoSuchElementException.instance();
            }
            if (output != Output.VALUES) {
                return traverser(
                        output == Output.IDS
                                ? elements.id(handle)
                                : view().element(run.snapshot(), chain.kind(), handle),
                        stage.bulk);
            }
            Object stored = elements.property(handle, keyCode, run.at());
            if (stored instanceof PropertyList list) {
                moreValues = list.entries().iterator();
            } else if (stored != null) {
                return traverser(view().userValue(stored), stage.bulk);
            }
            run.checkInterrupt();
        }
        return traverser(view().userValue(moreValues.next().value()), stage.bulk);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The output decides the type, and a value may be null.
    private Traverser.Admin<E> traverser(@Nullable Object result, long bulk) {
        return getTraversal().getTraverserGenerator().generate((E) result, this, bulk);
    }

    @Override
    public void reset() {
        super.reset();
        run = null;
        stage = null;
        moreValues = Collections.emptyIterator();
        counted = false;
    }

    @Override
    public String toString() {
        String ending = output == Output.ELEMENTS
                ? ""
                : " > " + output.name().toLowerCase(Locale.ROOT) + (key == null ? "" : "(" + key + ")");
        return StringFactory.stepString(this, chain + ending);
    }
}
