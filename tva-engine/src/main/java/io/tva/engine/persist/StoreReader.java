package io.tva.engine.persist;

import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;

/** Loads a temporary copy of a store to answer one question. It writes nothing to the store, and takes no lock. */
public final class StoreReader {
    private StoreReader() {}

    /** It is asked again if the store was purged while it was being loaded. */
    public interface Question<T> {
        T ask(Storage storage, long tornBytes);
    }

    /** With {@code everyByte}, it also verifies the bytes that loading does not read. */
    public static <T> T read(StoreDirectory store, StorageFactory factory, boolean everyByte, Question<T> question)
            throws IOException {
        return StableRead.of(store, manifest -> {
            try (Storage storage =
                    manifest == null ? factory.create(Horizon.NONE) : factory.load(manifest.checkpoint())) {
                if (everyByte && manifest != null) {
                    manifest.checkpoint().verify();
                }
                return question.ask(storage, store.logs().replay(Manifest.firstLogged(manifest), storage::apply));
            }
        });
    }
}
