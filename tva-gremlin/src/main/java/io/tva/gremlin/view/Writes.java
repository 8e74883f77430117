package io.tva.gremlin.view;

import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.ReadWriting;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Tells which steps change the graph. */
public final class Writes {
    /** The one service that writes in the transaction. */
    public static final String RESTORE = "tva.restore";

    private Writes() {}

    public static boolean isWrite(Step<?, ?> step) {
        return step instanceof Mutating<?>
                || (step instanceof CallStepContract<?, ?> call && RESTORE.equals(call.getServiceName()))
                || (step instanceof ReadWriting io && io.getMode() == ReadWriting.Mode.READING);
    }

    /** Whether a step at any depth writes, or runs a lambda, which may. A sack's operator only looks like one. */
    public static boolean mayHappenIn(Traversal.Admin<?, ?> root) {
        return TraversalHelper.anyStepRecursively(
                step -> isWrite(step) || (step instanceof LambdaHolder && !(step instanceof SackValueStep<?, ?, ?>)),
                root);
    }
}
