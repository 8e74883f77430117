package io.tva.spark.backup;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.ChangeSink;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.RevisionCodec;
import io.tva.engine.log.LogSink;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** One pass over a backup's ledger or log, in order of version. A subclass keeps what it needs of it. */
abstract class Replay {
    /** In place of the handle of a vertex's ends. */
    static final int NO_END = -1;

    final Backup backup;
    private final int[] handles = new int[ElementKind.values().length];

    /**
     * An element that the log creates.
     *
     * @param out the handle of the vertex that an edge leaves, or {@link #NO_END}; {@code in} likewise
     */
    record Creation(ElementKind kind, int handle, Object id, int label, int out, int in, PropertyChanges properties) {}

    Replay(Backup backup) {
        this.backup = backup;
        Arrays.setAll(handles, code -> backup.checkpointed(ElementKind.ofCode(code)));
    }

    /** A commit of the log. Its note and its changes follow. */
    void committed(int version, long time) {}

    /** A note of the ledger, or that of any commit of the log. */
    void noted(int version, CommitNote note) throws IOException {
        if (RevisionCodec.isCorrection(note.revisions())) {
            corrected(version, RevisionCodec.decode(note.revisions()));
        }
    }

    void corrected(int version, List<Revision> revisions) throws IOException {}

    void named(int code, String name) {}

    void created(Creation creation) {}

    void updated(ElementKind kind, int handle, PropertyChanges changes) {}

    void dropped(ElementKind kind, int handle) {}

    void directed(Directive directive) {}

    final void playLedger(long upTo) throws IOException {
        backup.readLedger((version, note) -> {
            if (version <= upTo) {
                noted((int) version, note);
            }
        });
    }

    /** Plays all of the log, and says which files these are. */
    final Edition playLog() throws IOException {
        return new Player(Long.MAX_VALUE, Long.MAX_VALUE).play();
    }

    /** Plays the commits up to a version, of a log that has been seen before. */
    final void playLog(Edition edition, long upTo) throws IOException {
        if (upTo > backup.contents.version()) {
            edition.verify(new Player(upTo, edition.version()).play().equals(edition));
        }
    }

    private final class Player implements LogSink, ChangeSink {
        private final long lastPlayed;
        private final long lastChecked;
        private final CRC32C changes = new CRC32C();
        private long times;
        private long reached = backup.contents.version();

        Player(long lastPlayed, long lastChecked) {
            this.lastPlayed = lastPlayed;
            this.lastChecked = lastChecked;
        }

        Edition play() throws IOException {
            backup.files.log().replay(backup.files.logStart(), this);
            return new Edition(backup.checkpointChecksum(), reached, changes.getValue() ^ times);
        }

        @Override
        public void commit(CommitRecord record) throws IOException {
            if (record.version() <= lastChecked) {
                reached = record.version();
                changes.update(record.changes(), 0, record.length());
                times = 31 * times + record.time();
            }
            if (record.version() <= lastPlayed) {
                int version = Versions.narrowNew(record.version());
                committed(version, record.time());
                noted(version, record.note());
                record.replay(this);
            }
        }

        @Override
        public void directive(Directive directive) {
            directed(directive);
        }

        @Override
        public void name(int code, String name) {
            named(code, name);
        }

        @Override
        public void info(Object info) {}

        @Override
        public void drop(ElementKind kind, int handle) {
            dropped(kind, handle);
        }

        @Override
        public void update(ElementKind kind, int handle, PropertyChanges properties) {
            updated(kind, handle, properties);
        }

        @Override
        public void create(ElementKind kind, Object id, int label, PropertyChanges properties) {
            created(new Creation(kind, handles[kind.code()]++, id, label, NO_END, NO_END, properties));
        }

        @Override
        public void createEdge(Object id, int label, int out, int in, PropertyChanges properties) {
            created(new Creation(ElementKind.EDGE, handles[ElementKind.EDGE.code()]++, id, label, out, in, properties));
        }
    }
}
