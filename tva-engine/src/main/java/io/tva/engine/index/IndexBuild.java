package io.tva.engine.index;

import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Builds one index beside the writers, and pauses them only to add what they have committed meanwhile. */
final class IndexBuild {
    /** A build finishes in a pause once it is at most this many commits behind. */
    private static final int SHORT_ROUND = 256;

    private static final int ROUNDS_BESIDE_WRITERS = 8;

    private final IndexDefinition definition;
    private final Kernels kernels;
    private final Indexes.Commits commits;
    private final IntSupplier switches;
    private final BooleanSupplier cancelled;
    private @Nullable PropertyIndex index;
    private int builtAfterSwitch;
    private int rounds;
    private @Nullable Snapshot next;

    /** {@code switches} counts the replacements of the storage, after each of which the build starts again. */
    IndexBuild(
            IndexDefinition definition,
            Kernels kernels,
            Indexes.Commits commits,
            IntSupplier switches,
            BooleanSupplier cancelled) {
        this.definition = definition;
        this.kernels = kernels;
        this.commits = commits;
        this.switches = switches;
        this.cancelled = cancelled;
    }

    /** Unless it is cancelled, hands over the complete index in a pause. A unique index is tested as it is built. */
    void run(Consumer<PropertyIndex> finish) {
        while (true) {
            // Only a writer is sure not to see the commits of an abandoned batch, which must not count as duplicates.
            if (definition.unique()) {
                commits.asWriter(() -> finishOrPlanRound(finish));
            } else {
                commits.betweenCommits(() -> finishOrPlanRound(finish));
            }
            if (next == null) {
                return;
            }
            advance(next);
        }
    }

    private void finishOrPlanRound(Consumer<PropertyIndex> finish) {
        next = null;
        if (cancelled.getAsBoolean()) {
            return;
        }
        Snapshot latest = commits.latest();
        if (builtAfterSwitch != switches.getAsInt()) {
            builtAfterSwitch = switches.getAsInt();
            index = null;
        }
        boolean nearlyDone = index != null && latest.version() - index.version() <= SHORT_ROUND;
        if (!nearlyDone && rounds++ < ROUNDS_BESIDE_WRITERS) {
            next = latest;
            return;
        }
        PropertyIndex complete = advance(latest);
        if (!cancelled.getAsBoolean()) {
            finish.accept(complete);
        }
    }

    private PropertyIndex advance(Snapshot snapshot) {
        if (index == null) {
            index = new PropertyIndex(definition, kernels, snapshot.names());
        }
        long tested = index.version();
        index.catchUp(snapshot, cancelled);
        if (definition.unique()) {
            new UniqueKey(definition, index, snapshot).checkExisting(tested, cancelled);
        }
        return index;
    }
}
