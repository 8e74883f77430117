package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.element.TvaElement;
import io.tva.gremlin.view.View;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/**
 * What the stages of one execution share.
 *
 * @param at the version that is read
 * @param abandoned set when the thread that waits for this one has given up
 * @param marks a handle for each {@link Mark}
 */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
record Run(View view, Snapshot snapshot, long at, AtomicBoolean abandoned, int[] marks) {
    static Run of(View view, int marks) {
        Snapshot snapshot = view.snapshot();
        return new Run(view, snapshot, view.from(snapshot), new AtomicBoolean(), new int[marks]);
    }

    TvaElement element(ElementKind kind, int handle) {
        return TvaElement.of(view, snapshot, kind, handle);
    }

    /** Stages call this wherever they may loop for long without yielding. */
    void checkInterrupt() {
        Lookahead.checkInterrupt();
        if (abandoned.get()) {
            throw new TraversalInterruptedException();
        }
    }
}
