package io.tva.gremlin.fusion;

import io.tva.engine.read.Snapshot;
import io.tva.gremlin.view.Lookahead;
import io.tva.gremlin.view.View;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/**
 * What the stages of one execution share.
 *
 * @param at the version that is read
 * @param abandoned set when the thread that waits for this one has given up
 */
record Run(View view, Snapshot snapshot, long at, AtomicBoolean abandoned) {
    /** Stages call this wherever they may loop for long without yielding. */
    void checkInterrupt() {
        Lookahead.checkInterrupt();
        if (abandoned.get()) {
            throw new TraversalInterruptedException();
        }
    }
}
