package io.tva.engine.persist;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.log.LogSink;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads a store's checkpoint, and applies the log's entries to it. The caller closes {@link #storage}. */
final class Recovery implements LogSink {
    /** Roughly what the log adds to each record. */
    static final int RECORD_OVERHEAD = 36;

    private final StorageFactory factory;
    private final long[] nextIds = new long[ElementKind.values().length];
    private Storage storage;
    private Catalog catalog;
    private long logBytes;
    private boolean rewritten;
    private boolean erased;

    Recovery(StoreDirectory store, @Nullable Manifest manifest, StorageFactory factory, Names names)
            throws IOException {
        this.factory = factory;
        catalog = Baseline.catalog(store, manifest);
        if (manifest == null) {
            storage = factory.create(Horizon.NONE, names);
        } else {
            Arrays.setAll(nextIds, kind -> manifest.nextIds().get(kind));
            storage = factory.load(manifest.checkpoint(), names);
        }
    }

    @Override
    public void commit(CommitRecord record) {
        storage.apply(record);
        logBytes += record.length() + RECORD_OVERHEAD;
    }

    @Override
    public void directive(Directive directive) throws IOException {
        if (directive instanceof Directive.Rewrite rewrite) {
            redo(rewrite);
        }
        catalog = catalog.after(directive);
    }

    Storage storage() {
        return storage;
    }

    Catalog catalog() {
        return catalog;
    }

    /** The least id to generate for each kind, which is above those of elements that are no longer in the storage. */
    List<Long> nextIds() {
        return Arrays.stream(nextIds).boxed().toList();
    }

    long logBytes() {
        return logBytes;
    }

    /** Whether the log held a purge or an erasure, which means that the files still hold what it removed. */
    boolean wasRewritten() {
        return rewritten;
    }

    boolean wasErased() {
        return erased;
    }

    private void redo(Directive.Rewrite rewrite) throws IOException {
        Snapshot history = storage.snapshot(storage.version());
        Storage copy = factory.create(HistoryCopy.horizonAfter(rewrite, history));
        try {
            HistoryCopy.of(rewrite, history, copy::apply).catchUp(history);
        } catch (RuntimeException | Error e) {
            copy.close();
            throw e;
        }
        Arrays.setAll(nextIds, kind -> Math.max(nextIds[kind], storage.nextFreeId(ElementKind.ofCode(kind))));
        try (Storage old = storage) {
            storage = copy;
        }
        rewritten = true;
        erased = erased || rewrite instanceof Directive.Erase;
    }
}
