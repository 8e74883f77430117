package io.tva.gremlin.series;

import io.tva.gremlin.exec.Plan;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.SourceOptions;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** The steps before {@code overTime}, which can be asked in any view of the past. */
final class Question {
    /** A whole traversal that no strategy has seen. */
    private final Traversal.Admin<?, ?> template;
    /** The last run, if its plan can be run again. */
    private Traversal.@Nullable Admin<?, ?> repeatable;

    Question(Traversal.Admin<?, ?> template) {
        this.template = template;
    }

    /** Whether the order of its results is part of its answer. */
    boolean isOrdered() {
        return TraversalHelper.hasStepOfClass(OrderGlobalStep.class, template);
    }

    /** Whether all that it reads of the view goes through cursors on one thread, where it can be watched. An algorithm's does not. */
    boolean isWatchable() {
        return Steps.deep(template).stream()
                .noneMatch(step -> step instanceof CallStepContract<?, ?> && TimeTravel.calledBy(step) == null);
    }

    List<@Nullable Object> ask(PastView view) {
        Traversal.Admin<?, ?> run = prepare(view);
        List<@Nullable Object> results = new ArrayList<>(1);
        while (run.hasNext()) {
            results.add(run.next());
        }
        return results;
    }

    /** Its plan in a view, if that is all that it consists of; otherwise null. */
    @Nullable
    Plan planIn(PastView view) {
        Traversal.Admin<?, ?> run = prepare(view);
        return run == repeatable ? ((TvaPlanStep<?, ?>) run.getStartStep()).plan() : null;
    }

    private Traversal.Admin<?, ?> prepare(PastView view) {
        if (repeatable != null) {
            repeatable.reset();
            ((TvaPlanStep<?, ?>) repeatable.getStartStep()).restartIn(view);
            return repeatable;
        }
        Traversal.Admin<?, ?> run = template.clone();
        run.setStrategies(template.getStrategies()
                .clone()
                .addStrategies(
                        OptionsStrategy.build().with(SourceOptions.AS_OF, view).create()));
        run.applyStrategies();
        repeatable = run.getStartStep() instanceof TvaPlanStep<?, ?> planned && planned.isRepeatable() ? run : null;
        return run;
    }
}
