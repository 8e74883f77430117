package io.tva.engine.persist;

import io.tva.engine.index.Indexes;
import io.tva.engine.storage.Storage;
import io.tva.engine.tx.Committer;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;

/** Replaces a store's storage. Each one that was replaced stays alive as long as one of its snapshots does. */
public final class StorageSwitch implements AutoCloseable {
    private final Committer committer;
    private final List<WeakReference<Storage>> retired = new CopyOnWriteArrayList<>();

    public StorageSwitch(Committer committer) {
        this.committer = committer;
    }

    /** Called between commits, with indexes that have caught up with the new storage. Returns the old one, for the caller to retire. */
    Storage switchTo(Storage next, Indexes.Successor indexes) {
        Storage old = committer.storage();
        committer.replaceStorage(next);
        indexes.install();
        retired.removeIf(gone -> gone.refersTo(null));
        // The wrapper may be collected before the storage inside, which a cursor can hold on to.
        retired.add(new WeakReference<>(old.base()));
        return old;
    }

    /** Builds the indexes of a storage that holds all that it is going to. */
    Indexes.Successor indexesOf(Storage complete) {
        Indexes.Successor indexes = committer.indexes().successor();
        indexes.catchUp(complete.snapshot(complete.version()));
        return indexes;
    }

    @Override
    public void close() {
        retired.stream().map(Reference::get).filter(Objects::nonNull).forEach(Storage::close);
    }
}
