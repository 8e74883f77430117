package io.tva.gremlin.series;

import io.tva.engine.history.WatchedSnapshot;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.row.Nested;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.Viewed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers to a question at versions that only ascend, each with the first later version at which it may differ. */
final class Answers {
    private final TemporalGraph graph;
    private final Snapshot history;
    private final Question question;
    private final @Nullable WatchedSnapshot watched;
    private @Nullable RunningTotal total;
    private boolean begun;
    private long nextChange;

    /** Watching what is read lets a caller pass over unrelated commits, and costs a large scan its batches and threads. */
    Answers(TemporalGraph graph, Snapshot history, Question question, boolean watches) {
        this.graph = graph;
        this.history = history;
        this.question = question;
        this.watched = watches && question.isWatchable() ? new WatchedSnapshot(history) : null;
    }

    List<@Nullable Object> at(long version) {
        PastView plain = PastView.of(graph, history, version);
        if (!begun) {
            begun = true;
            total = RunningTotal.of(question.planIn(plain), plain);
        }
        nextChange = history.nextVersion(version);
        List<@Nullable Object> kept = total == null ? null : total.advanceTo(plain);
        if (total != null && kept != null) {
            nextChange = total.nextChange();
            return kept;
        }
        total = null;
        if (watched == null) {
            return question.ask(plain);
        }
        watched.startAt(version);
        List<@Nullable Object> results = question.ask(PastView.of(graph, watched, version));
        for (int i = 0; i < results.size(); i++) {
            if (!(results.get(i) instanceof Number)) {
                results.set(i, Nested.replace(results.get(i), viewed -> unwatched(viewed, plain)));
            }
        }
        nextChange = watched.nextChange();
        return results;
    }

    /** The answer at the last version that was asked about stays the same up to just before this one. */
    long nextChange() {
        return nextChange;
    }

    /** An element is part of the answer for as long as its version lasts, so reading that version is watched too. */
    private Viewed unwatched(Viewed viewed, PastView plain) {
        if (viewed.view() instanceof PastView view && view.snapshot() == watched) {
            viewed.versionIdentity();
            return viewed.in(plain);
        }
        return viewed;
    }
}
