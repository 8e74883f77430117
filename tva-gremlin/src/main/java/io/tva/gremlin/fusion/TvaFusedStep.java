package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.view.Hop;
import io.tva.gremlin.view.Lookahead;
import io.tva.gremlin.view.View;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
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
    private final List<String> keys;

    private transient @Nullable Run run;
    private transient @Nullable Stage stage;
    private transient Iterator<PropertyList.Entry> moreValues = Collections.emptyIterator();
    private int[] keyCodes = {};
    private int nextKey;
    private int handle;
    private boolean counted;

    /** Creates a step; the keys are those of {@link Output#VALUES}. */
    public TvaFusedStep(Traversal.Admin<?, ?> traversal, Chain chain, Output output, List<String> keys) {
        super(traversal);
        this.chain = chain;
        this.output = output;
        this.keys = keys;
    }

    public View view() {
        return chain.view();
    }

    /** The stock method learns of the end by an exception, whose unwinding costs as much as a point query. */
    @Override
    public boolean hasNext() {
        if (nextEnd instanceof EmptyTraverser<?>) {
            Lookahead.checkInterrupt();
            Traverser.Admin<E> found = advance();
            if (found == null) {
                return false;
            }
            nextEnd = found;
        }
        return true;
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        Traverser.Admin<E> found = advance();
        if (found == null) {
            throw FastNoSuchElementException.instance();
        }
        return found;
    }

    private Traverser.@Nullable Admin<E> advance() {
        try {
            if (output != Output.COUNT) {
                return nextResult();
            }
            boolean first = !counted;
            counted = true;
            return first ? traverser(chain.count(), 1) : null;
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    private Traverser.@Nullable Admin<E> nextResult() {
        if (run == null || stage == null) {
            run = chain.newRun();
            stage = chain.open(run);
            keyCodes = Hop.codes(run.snapshot().names(), keys);
            nextKey = keyCodes.length;
        }
        Elements elements = run.snapshot().elements(chain.kind());
        while (!moreValues.hasNext()) {
            if (nextKey == keyCodes.length) {
                handle = stage.next();
                if (handle == Elements.NONE) {
                    return null;
                }
                nextKey = 0;
            }
            if (output != Output.VALUES) {
                return traverser(
                        output == Output.IDS
                                ? elements.id(handle)
                                : view().element(run.snapshot(), chain.kind(), handle),
                        stage.bulk);
            }
            Object stored = elements.property(handle, keyCodes[nextKey++], run.at());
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
                : " > " + output.name().toLowerCase(Locale.ROOT) + (keys.isEmpty() ? "" : keys);
        return StringFactory.stepString(this, chain + ending);
    }
}
