package io.tva.server;

import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * The server merges the equal results of bytecode before it sends them, which would turn a history of 1, 2, 1 into 1, 1,
 * 2. Where the order means something, after {@code order()} or a service, this keeps them apart.
 */
final class KeepOrderStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot()
                && ordersResults(traversal.getBytecode())
                && !TraversalHelper.hasStepOfClass(ProfileSideEffectStep.class, traversal)) {
            traversal.addStep(new KeepOrderStep<>(traversal));
        }
    }

    private static boolean ordersResults(Bytecode bytecode) {
        for (Bytecode.Instruction step : bytecode.getStepInstructions()) {
            if (step.getOperator().equals("order") || step.getOperator().equals("call")) {
                return true;
            }
            for (Object argument : step.getArguments()) {
                if (argument instanceof Bytecode child && ordersResults(child)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static final class KeepOrderStep<S> extends AbstractStep<S, S> {
        KeepOrderStep(Traversal.Admin<?, ?> traversal) {
            super(traversal);
        }

        @Override
        protected Traverser.Admin<S> processNextStart() {
            return new Unmergeable<>(starts.next());
        }
    }

    private static final class Unmergeable<S> extends DefaultRemoteTraverser<S> {
        private long copies;

        Unmergeable(Traverser<S> result) {
            super(result.get(), result.bulk());
            copies = result.bulk();
        }

        @Override
        public long bulk() {
            return copies;
        }

        @Override
        public void setBulk(long bulk) {
            copies = bulk;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(this);
        }
    }
}
