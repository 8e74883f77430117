package io.tva.spark.backup;

import io.tva.engine.catalog.Tag;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.time.Micros;
import io.tva.gremlin.time.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Scope} that a user means by a time, a version or a tag. */
public final class Moments {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?");

    private final Survey survey;
    private final CommitTimes commits;

    Moments(Survey survey, CommitTimes commits) {
        this.survey = survey;
        this.commits = commits;
    }

    public Scope present() {
        return Scope.ofVersion(commits);
    }

    public Scope history() {
        return Scope.ofHistory(commits, isCorrected());
    }

    /** As of a time. Text that does not start as a time does, and is a tag's name, means that version. */
    public Scope asOf(String option, String text) {
        if (!Times.isMeantAsTime(text) && survey.catalog().tag(text) != null) {
            return knownAtVersion(option, text).present();
        }
        return Scope.ofTime(commits, isCorrected(), Times.readable(option, time(text), commits));
    }

    /** The history as it was known just after the commit with a number or a tag. */
    public Moments knownAtVersion(String option, String text) {
        Tag tag = survey.catalog().tag(text);
        if (tag == null && !text.matches("\\d{1,18}")) {
            throw new IllegalArgumentException(
                    option + ": '" + text + "' is neither a whole number from 0 up, nor the name of a tag");
        }
        long version = tag == null ? Long.parseLong(text) : tag.version();
        if (version > commits.version()) {
            throw new IllegalArgumentException(option + ": there is no version " + version + " yet; the newest is "
                    + commits.version() + ", in the backup or at its knownAt or knownAtVersion");
        }
        return upTo(option, version, "version " + version);
    }

    /** The history as it was known when the clock showed a time. */
    public Moments knownAt(String option, String text) throws IOException {
        if (NUMBER.matcher(text).matches()) {
            // Telling milliseconds from a slip such as seconds would take every commit's time of recording.
            throw new IllegalArgumentException(
                    option + " takes ISO-8601 text, such as 2024-05-01T10:30:00Z, not " + text);
        }
        long time = Times.toMicros(option, text);
        Recorded recorded = new Recorded(time);
        recorded.playLedger(commits.version());
        recorded.playLog(survey.edition(), commits.version());
        return upTo(option, recorded.last(), "what was known at " + Micros.format(time));
    }

    private Moments upTo(String option, long version, String described) {
        if (version < commits.horizon().version()) {
            throw Times.purged(option, described, commits);
        }
        return new Moments(survey, commits.upTo(version));
    }

    private boolean isCorrected() {
        return survey.firstCorrection() <= commits.version();
    }

    /** Spark's options are all text, so text of digits stands for a number. */
    private static Object time(String text) {
        return NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
    }

    /** Finds the last commit that was recorded by a time. A note's time of recording holds until the next note. */
    private final class Recorded extends Replay {
        private final long time;
        private final long lastByOwnTime;
        private long runStart = 1;
        private @Nullable Long runRecorded;
        private long last;

        Recorded(long time) {
            super(survey.backup);
            this.time = time;
            this.lastByOwnTime = commits.versionAt(time);
        }

        @Override
        void noted(int version, CommitNote note) {
            endRun(version - 1L);
            runStart = version;
            runRecorded = note.recorded();
        }

        long last() {
            endRun(commits.version());
            return last;
        }

        private void endRun(long runEnd) {
            long known = runRecorded == null ? Math.min(runEnd, lastByOwnTime) : runRecorded <= time ? runEnd : 0;
            last = known >= runStart ? known : last;
        }
    }
}
