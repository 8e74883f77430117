package io.tva.engine.persist;

import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;

/** Loads a private copy of a store for the length of one question. It writes nothing there, and takes no lock. */
public final class StoreReader {
    private StoreReader() {}

    /** Asked again if a purge overtakes the loading. */
    public interface Question<T> {
        T ask(Storage storage, long tornBytes);
    }

    /** With {@code everyByte}, it also verifies the bytes that loading has no use for. */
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
