package io.tva.io.history;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A temporary store in which an import is tried before it touches the user's graph. It starts with a copy of the present
 * state of the elements that the import can refer to, and none of their history. It has the graph's storage mode, so
 * that it needs no more memory than the import itself will.
 */
public final class Rehearsal implements AutoCloseable {
    private static final int COPIES_PER_COMMIT = 10_000;

    private final Snapshot stored;
    private final Progress progress;
    private final @Nullable Path directory;
    private final Store store;
    private final Batch batch;
    private @Nullable Transaction copying;
    private long copies;

    public Rehearsal(StorageMode mode, Snapshot stored, Path tempDir, Progress progress) {
        this.stored = stored;
        this.progress = progress;
        directory = mode == StorageMode.MEMORY ? null : newDirectory(tempDir);
        Store opened = null;
        try {
            opened = Store.open(
                    directory == null
                            ? StoreOptions.inMemory()
                            : StoreOptions.at(directory).withMode(mode));
            batch = opened.beginBatch();
            store = opened;
        } catch (RuntimeException | Error e) {
            try (Store unusable = opened) {
                throw e;
            } finally {
                deleteDirectory();
            }
        }
    }

    private static Path newDirectory(Path tempDir) {
        try {
            return Files.createTempDirectory(tempDir, "tva-rehearsal-");
        } catch (IOException e) {
            throw new Refusal("Cannot create a temporary store in " + tempDir + "; name a folder with --temp-dir", e);
        }
    }

    /** Copies the elements that the events update, and the vertices that their edges connect. */
    public void copyElementsNamedIn(Events events, long count) throws IOException {
        if (stored.version() == 0) {
            return;
        }
        progress.begin("Looking up ids", count);
        for (Event event; (event = events.next()) != null; progress.advance(1)) {
            copyIfStored(event.source().kind(), event.id());
            copyIfStored(ElementKind.VERTEX, event.from());
            copyIfStored(ElementKind.VERTEX, event.to());
        }
        finishCopying();
    }

    public void copyAllElements() {
        long version = stored.version();
        if (version == 0) {
            return;
        }
        for (ElementKind kind : ElementKind.values()) {
            Elements elements = stored.elements(kind);
            progress.begin(
                    "Copying each " + kind,
                    elements.scan(Names.ANY, version, version + 1).count());
            for (ElementCursor at = elements.scan(Names.ANY, version, version + 1); at.next(); progress.advance(1)) {
                copyAndCommitIfDue(kind, at.handle());
            }
        }
        finishCopying();
    }

    /** The batch to import into. It is never committed. */
    public Batch batch() {
        return batch;
    }

    /** How many more versions the graph has than this store. Call it after copying, and before importing. */
    public long versionOffset() {
        return stored.version() - batch.snapshot().version();
    }

    private void copyIfStored(ElementKind kind, @Nullable Object id) {
        int handle = id == null ? Elements.NONE : stored.elements(kind).find(id, stored.version());
        if (handle != Elements.NONE) {
            copyAndCommitIfDue(kind, handle);
        }
    }

    private void copyAndCommitIfDue(ElementKind kind, int handle) {
        copy(kind, handle, transaction());
        if (++copies % COPIES_PER_COMMIT == 0) {
            commit();
        }
    }

    /** Returns the handle of the copy, which may have been made before. */
    private int copy(ElementKind kind, int handle, Transaction into) {
        Elements elements = stored.elements(kind);
        Object id = elements.id(handle);
        int earlier = into.find(kind, id);
        if (earlier != Elements.NONE) {
            return earlier;
        }
        String label = stored.names().name(elements.label(handle));
        int copy = switch (kind) {
            case VARIABLE -> into.addVariable(id.toString());
            case VERTEX -> into.addVertex(id, label);
            case EDGE ->
                into.addEdge(
                        id,
                        label,
                        copy(ElementKind.VERTEX, stored.endpoint(handle, Direction.OUT), into),
                        copy(ElementKind.VERTEX, stored.endpoint(handle, Direction.IN), into));
        };
        elements.properties(
                handle,
                stored.version(),
                (key, value) -> into.setProperty(kind, copy, stored.names().name(key), value));
        return copy;
    }

    /**
     * The graph refuses a commit that is older than its last one, and this store has to refuse it too. A placeholder
     * vertex makes sure that there is a commit at that time even if nothing was copied.
     */
    private void finishCopying() {
        transaction().addVertex(UUID.randomUUID(), HistoryWriter.VERTEX_LABEL);
        commit();
    }

    private Transaction transaction() {
        if (copying == null) {
            copying = batch.begin();
            copying.setCommitTime(
                    Math.max(stored.timeOf(stored.version()), stored.horizon().time()));
        }
        return copying;
    }

    private void commit() {
        transaction().commit();
        copying = null;
    }

    @Override
    public void close() {
        try (store) {
            batch.close();
        } finally {
            deleteDirectory();
        }
    }

    private void deleteDirectory() {
        if (directory != null) {
            WorkDirectory.delete(directory);
        }
    }
}
