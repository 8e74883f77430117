package io.tva.server;

import io.tva.server.run.Traversers;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * For servers that use a stock channelizer. Those merge the equal results of bytecode before sending them, which would
 * turn the history 1, 2, 1 into 1, 1, 2. This keeps results apart where their order matters.
 */
final class KeepOrderStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot()
                && Traversers.ordersResults(traversal.getBytecode())
                && !TraversalHelper.hasStepOfClass(ProfileSideEffectStep.class, traversal)) {
            traversal.addStep(new KeepOrderStep<>(traversal));
        }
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
