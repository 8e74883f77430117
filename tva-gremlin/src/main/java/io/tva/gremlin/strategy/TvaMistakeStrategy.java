package io.tva.gremlin.strategy;

import io.tva.gremlin.step.NamedKeys;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.SourceOptions;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Refuses two mistakes that TinkerPop would ignore, so that the query would answer another question than was asked: a
 * misspelt lifecycle key, and an option of the source that is given to a step.
 */
public final class TvaMistakeStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaMistakeStrategy INSTANCE = new TvaMistakeStrategy();

    private TvaMistakeStrategy() {}

    public static TvaMistakeStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (!root.isRoot()) {
            return;
        }
        checkOptions(root.getBytecode());
        List<Step<?, ?>> steps = Steps.deep(root);
        for (Step<?, ?> step : steps) {
            NamedKeys.read(step).forEach(LifecycleKey::refuseUnknown);
            NamedKeys.tested(step).forEach(LifecycleKey::refuseUnknown);
            for (String name : NamedKeys.lookedUp(step)) {
                if (LifecycleKey.isMisspelt(name) && !isProjected(name, steps)) {
                    LifecycleKey.refuseUnknown(name);
                }
            }
        }
    }

    /** Each kind of step keeps its options in its own way, but all of them are in the bytecode. */
    static void checkOptions(Bytecode bytecode) {
        for (Bytecode.Instruction instruction : bytecode.getStepInstructions()) {
            Object[] arguments = instruction.getArguments();
            if (instruction.getOperator().equals(GraphTraversal.Symbols.with) && arguments[0] instanceof String key) {
                SourceOptions.refuseOnStep(key);
            }
            for (Object argument : arguments) {
                if (argument instanceof Bytecode child) {
                    checkOptions(child);
                }
            }
        }
    }

    private static boolean isProjected(@Nullable String name, List<Step<?, ?>> steps) {
        return steps.stream()
                .anyMatch(step -> step instanceof ProjectStep<?, ?> project
                        && project.getProjectKeys().contains(name));
    }
}
