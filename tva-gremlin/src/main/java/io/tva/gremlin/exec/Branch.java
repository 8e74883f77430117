package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running {@link Pipeline}, which its parent starts again and again. Its operators are made when first needed. */
final class Branch {
    private final Run run;
    private final Pipeline pipeline;
    private final Starts starts;
    private @Nullable Operator last;
    private boolean remembers;

    Branch(Run run, Pipeline pipeline) {
        this.run = run;
        this.pipeline = pipeline;
        this.starts = new Starts(run);
    }

    static Branch[] all(Run run, List<Pipeline> pipelines) {
        Branch[] branches = new Branch[pipelines.size()];
        Arrays.setAll(branches, i -> new Branch(run, pipelines.get(i)));
        return branches;
    }

    /** Runs from each row on its own. A result's origin is the place of its row, and its bulk counts for one of it. */
    Operator fromEach(Rows rows) {
        return from(rows.asStarts(), rows.size);
    }

    /** Runs from rows that already have their origins. */
    Operator from(Rows rows, int origins) {
        Operator results = restart(false);
        starts.set(rows, origins);
        return results;
    }

    /** Runs from all the rows together. Its {@code dedup} steps remember the earlier rounds, back to {@link #forget}. */
    Operator nextRound(List<Rows> batches) {
        Operator results = restart(remembers);
        remembers = true;
        starts.set(batches.iterator());
        return results;
    }

    void forget() {
        remembers = false;
    }

    private Operator restart(boolean nextRound) {
        if (last == null) {
            last = Operation.openAll(pipeline.operations(), run, starts);
        } else {
            last.restart(nextRound);
        }
        return last;
    }
}
