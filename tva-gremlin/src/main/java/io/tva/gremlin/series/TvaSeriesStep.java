package io.tva.gremlin.series;

import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.step.MakesViews;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Starts a traversal with the rows of {@code overTime}. It holds the steps that came before that, as a traversal of their own. */
public final class TvaSeriesStep extends AbstractStep<Object, Map<String, Object>> implements MakesViews {
    private final transient Traversal.Admin<?, ?> question;
    private final transient Snapshot history;
    private final transient Request request;
    private final String description;
    private transient @Nullable Iterator<Map<String, Object>> rows;

    /** Refuses bad parameters at once. No strategy may have seen the question. */
    public TvaSeriesStep(Traversal.Admin<?, ?> traversal, Traversal.Admin<?, ?> question, Map<?, ?> parameters) {
        super(traversal);
        this.question = question;
        this.history = SourceOptions.history(traversal).byTime();
        this.request = Request.of(OverTime.INSTANCE.arguments(parameters), history);
        this.description = parameters.toString();
    }

    @Override
    @SuppressWarnings("unchecked") // A start step's input type means nothing.
    protected Traverser.Admin<Map<String, Object>> processNextStart() {
        if (rows == null) {
            TemporalGraph graph = TemporalGraph.of(question);
            rows = request.every() == null
                    ? new ExactSeries(graph, history, new Question(question), request)
                    : new SampledSeries(graph, history, new Question(question), request, request.every());
        }
        try {
            return getTraversal()
                    .getTraverserGenerator()
                    .generate(rows.next(), (Step<Map<String, Object>, ?>) (Step<?, ?>) this, 1);
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    @Override
    public void reset() {
        super.reset();
        rows = null;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, question, description);
    }
}
