package io.tva.engine.ledger;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PackedLongs;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.correction.Searches;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When each commit was recorded, and by whom. Commits that agree form a run, so an import or an ordinary writer costs one
 * entry in all.
 *
 * <p>Publication rule: one thread appends. A run is complete before {@code size} counts it.
 */
final class Stamps {
    /** In place of a time: each commit of the run was recorded at its own time. */
    private static final long OWN_TIME = Long.MIN_VALUE;

    private final PackedInts firstVersions = new PackedInts(0);
    private final PackedLongs times = new PackedLongs();
    private final PagedRefs<String> users = new PagedRefs<>();
    private final Map<String, String> knownUsers = new HashMap<>();
    private volatile int size;
    private long lastTime = OWN_TIME;
    private @Nullable String lastUser;

    /** Stamps the commits from a version on. */
    void add(int version, CommitNote note) {
        long time = Objects.requireNonNullElse(note.recorded(), OWN_TIME);
        String user = note.user();
        if (time != lastTime || !Objects.equals(user, lastUser)) {
            int run = size;
            firstVersions.set(run, version);
            times.set(run, time);
            if (user != null) {
                users.set(run, knownUsers.computeIfAbsent(user, Function.identity()));
            }
            lastTime = time;
            lastUser = user;
            size = run + 1;
        }
    }

    /** How many runs begin at or before a version. */
    int runsUpTo(long version) {
        return Searches.countUpTo(firstVersions, size, version);
    }

    int firstVersion(int run) {
        return firstVersions.get(run);
    }

    CommitNote ofRun(int run) {
        long time = times.get(run);
        return new CommitNote(time == OWN_TIME ? null : time, users.get(run), CommitNote.NO_REVISIONS);
    }

    CommitNote of(long version) {
        int runs = runsUpTo(version);
        return runs == 0 ? CommitNote.NONE : ofRun(runs - 1);
    }
}
