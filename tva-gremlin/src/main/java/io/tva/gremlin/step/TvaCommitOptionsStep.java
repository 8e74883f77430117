package io.tva.gremlin.step;

import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Values;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.EffectivePeriod;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.UserValues;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.jspecify.annotations.Nullable;

/**
 * Gives the transaction the source's {@code commitTime}, {@code effective} and {@code commitInfo}. It is the last step,
 * and so the first to run: a refused time stops the traversal before it writes, while {@code explain()} sets nothing.
 */
public final class TvaCommitOptionsStep<S> extends AbstractStep<S, S> {
    private final transient Map<String, Object> options;
    private boolean applied;

    public TvaCommitOptionsStep(Traversal.Admin<?, ?> traversal, Map<String, Object> options) {
        super(traversal);
        this.options = options;
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        if (!applied) {
            apply(TemporalGraph.of(getTraversal()).engineTransaction());
            applied = true;
        }
        return starts.next();
    }

    private void apply(Transaction tx) {
        Map<String, @Nullable Object> info = options.containsKey(SourceOptions.COMMIT_INFO) ? info() : null;
        if (options.containsKey(SourceOptions.EFFECTIVE)) {
            if (options.containsKey(SourceOptions.COMMIT_TIME)) {
                throw new IllegalArgumentException(
                        "A transaction has either effective or commitTime. Leave out commitTime:"
                                + " effective takes any time in the past");
            }
            EffectivePeriod period = EffectivePeriod.of(options.get(SourceOptions.EFFECTIVE), tx.committed());
            tx.effective(period.from(), period.to());
        } else if (options.containsKey(SourceOptions.COMMIT_TIME)) {
            Object time = options.get(SourceOptions.COMMIT_TIME);
            tx.setCommitTime(Times.toMicros(SourceOptions.COMMIT_TIME, time, tx.committed()));
        }
        if (info != null) {
            tx.setCommitInfo(info);
        }
    }

    @SuppressWarnings("unchecked") // The keys have just been checked.
    private Map<String, @Nullable Object> info() {
        Object given = options.get(SourceOptions.COMMIT_INFO);
        if (given != null
                && Values.detach(UserValues.plain(given)) instanceof Map<?, ?> map
                && map.keySet().stream().allMatch(String.class::isInstance)) {
            return (Map<String, @Nullable Object>) map;
        }
        throw new IllegalArgumentException(
                "commitInfo takes a map with text keys, such as [by: 'ops'], not " + Suggestions.describe(given));
    }

    @Override
    public void reset() {
        super.reset();
        applied = false;
    }
}
