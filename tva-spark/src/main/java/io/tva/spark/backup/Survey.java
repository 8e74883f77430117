package io.tva.spark.backup;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.catalog.Directive;
import io.tva.engine.correction.Revision;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Timeline;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What planning needs to know about one kind of element in a backup. It comes from one pass over the ledger and the log, of
 * which it keeps the commits' times, and no element.
 */
public final class Survey extends Replay {
    /** About the memory that a task needs for a change, and for a revision, beyond their encoded values. */
    private static final int CHANGE_BYTES = 96;

    private static final int REVISION_BYTES = 256;

    private final ElementKind kind;
    private final Splitter splitter;
    private final ValueTypes types;
    private final List<String> names;
    private final Timeline logged = new Timeline();
    private final ByteWriter measured = new ByteWriter("A change", Limits.TRANSACTION_BYTES);
    private final Edition edition;
    private Catalog catalog;
    private long firstCorrection = Versions.OPEN;
    private int version;

    /** Refuses a backup whose files still hold what a purge or an erasure has removed. */
    public Survey(Backup backup, ElementKind kind, Grain grain) throws IOException {
        super(backup);
        this.kind = kind;
        this.splitter = new Splitter(grain);
        this.types = new ValueTypes(kind);
        this.names = new ArrayList<>(backup.contents.names());
        this.catalog = backup.files.catalog();
        playLedger(Versions.OPEN);
        edition = playLog();
        types.addCheckpoint(backup);
    }

    public Edition edition() {
        return edition;
    }

    /** The labels and keys, by code. */
    public List<String> names() {
        return List.copyOf(names);
    }

    public ValueTypes types() {
        return types;
    }

    public Splitter splitter() {
        return splitter;
    }

    /** They can be asked while the backup is open. */
    public Moments moments() {
        return new Moments(this, new CommitTimes(backup, logged, edition.version()));
    }

    Catalog catalog() {
        return catalog;
    }

    long firstCorrection() {
        return firstCorrection;
    }

    @Override
    void directed(Directive directive) {
        if (directive instanceof Directive.Rewrite) {
            throw new TvaException(
                    "It was copied before a purge or an erasure had finished, so its files still hold what"
                            + " that removes. Open it as a store, with any tva query, which finishes the work."
                            + " Then run tva backup DIR NEW_DIR, and read NEW_DIR");
        }
        catalog = catalog.after(directive);
    }

    @Override
    void committed(int number, long time) {
        version = number;
        logged.append((int) (number - backup.contents.version()), time);
    }

    @Override
    void named(int code, String name) {
        if (code == names.size()) {
            names.add(name);
        } else if (!names.get(code).equals(name)) {
            throw new MalformedDataException("two names have the code " + code);
        }
    }

    @Override
    void corrected(int correction, List<Revision> revisions) {
        firstCorrection = Math.min(firstCorrection, correction);
        for (Revision revision : revisions) {
            measured.truncate(0);
            if (revision instanceof Revision.Ghost ghost) {
                addId(ghost.kind(), ghost.id());
            }
            if (revision.kind() == kind) {
                if (revision instanceof Revision.Paint paint) {
                    addValue(paint.key(), paint.patch().value());
                }
                splitter.corrected(revision.ref(), correction, REVISION_BYTES + measured.size());
            }
        }
    }

    @Override
    void created(Creation creation) {
        measured.truncate(0);
        addId(creation.kind(), creation.id());
        changed(creation.kind(), creation.handle(), creation.properties());
    }

    @Override
    void updated(ElementKind owner, int handle, PropertyChanges changes) {
        measured.truncate(0);
        changed(owner, handle, changes);
    }

    @Override
    void dropped(ElementKind owner, int handle) {
        if (owner == kind) {
            splitter.changed(handle, version, CHANGE_BYTES);
        }
    }

    private void changed(ElementKind owner, int handle, PropertyChanges changes) {
        if (owner == kind) {
            for (int i = 0; i < changes.size(); i++) {
                addValue(changes.key(i), changes.value(i));
            }
            splitter.changed(handle, version, CHANGE_BYTES + measured.size());
        }
    }

    private void addId(ElementKind owner, Object id) {
        types.addId(owner, id);
        ValueCodec.write(measured, id);
    }

    private void addValue(int key, @Nullable Object value) {
        if (value != null) {
            types.addValue(key, value);
            ValueCodec.write(measured, value);
        }
    }
}
