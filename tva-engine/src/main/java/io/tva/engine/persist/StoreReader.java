package io.tva.engine.persist;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.read.Names;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;

/** Loads a temporary copy of a store to answer one question. It writes nothing to the store, and takes no lock. */
public final class StoreReader {
    private StoreReader() {}

    /** It may be asked again if the store's files were replaced while they were being loaded. */
    public interface Question<T> {
        T ask(Storage storage, Catalog catalog, long tornBytes);
    }

    /** With {@code everyByte}, it also verifies the bytes that loading does not read. */
    public static <T> T read(StoreDirectory store, StorageFactory factory, boolean everyByte, Question<T> question)
            throws IOException {
        return StableRead.of(store, manifest -> {
            Recovery recovery = new Recovery(store, manifest, factory, new Names());
            try {
                if (everyByte && manifest != null) {
                    manifest.checkpoint().verify();
                }
                long torn = store.logs().replay(Baseline.point(manifest), recovery);
                return question.ask(recovery.storage(), recovery.catalog(), torn);
            } finally {
                recovery.storage().close();
            }
        });
    }
}
