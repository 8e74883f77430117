package io.tva.gremlin.strategy;

import io.tva.gremlin.computer.ComputerSteps;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.step.TvaCommitOptionsStep;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;

/** Passes {@code commitTime}, {@code effective} and {@code commitInfo} from the source to the transaction, if the traversal may write. */
public final class TvaCommitOptionsStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final TvaCommitOptionsStrategy INSTANCE = new TvaCommitOptionsStrategy();

    private TvaCommitOptionsStrategy() {}

    public static TvaCommitOptionsStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPrior() {
        return Set.of(ProfileStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        Map<String, Object> options =
                traversal.isRoot() && !ComputerSteps.arePrograms(traversal) ? SourceOptions.of(traversal) : Map.of();
        if (options.containsKey(SourceOptions.EFFECTIVE)
                ? TvaViewStrategy.viewOf(traversal) instanceof PresentView
                : (options.containsKey(SourceOptions.COMMIT_TIME) || options.containsKey(SourceOptions.COMMIT_INFO))
                        && Steps.deep(traversal).stream()
                                .anyMatch(step -> Services.writes(step) || step instanceof LambdaHolder)) {
            traversal.addStep(new TvaCommitOptionsStep<>(traversal, options));
        }
    }
}
