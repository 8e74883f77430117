package io.tva.engine.persist;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.index.IndexFile;
import io.tva.engine.log.LogPoint;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a store's log builds on, whether or not the store has a manifest, and whichever format that has. */
final class Baseline {
    private Baseline() {}

    static LogPoint point(@Nullable Manifest manifest) {
        return manifest == null
                ? LogPoint.START
                : new LogPoint(
                        manifest.checkpoint().version(), manifest.catalog().directives());
    }

    /** Whether format 1's list of indexes still counts. */
    static boolean usesIndexFile(@Nullable Manifest manifest) {
        return manifest == null || manifest.format() == FileHeader.FORMAT_1;
    }

    static Catalog catalog(StoreDirectory store, @Nullable Manifest manifest) throws IOException {
        return manifest == null || usesIndexFile(manifest)
                ? new Catalog(0, IndexFile.read(store.disk(), store.path()), List.of())
                : manifest.catalog();
    }
}
