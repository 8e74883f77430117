package io.tva.engine.ledger;

import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;
import java.util.List;

/** Puts a ledger around each storage of another factory. */
public record LedgerFactory(StorageFactory inner) implements StorageFactory {
    @Override
    public LedgerStorage create(Horizon horizon) throws IOException {
        return new LedgerStorage(inner.create(horizon));
    }

    @Override
    public LedgerStorage load(Checkpoint checkpoint) throws IOException {
        List<Checkpoint.Part> others = checkpoint.parts().stream()
                .filter(part -> !part.name().equals(LedgerFile.NAME))
                .toList();
        LedgerStorage storage = new LedgerStorage(inner.load(checkpoint.withParts(others)));
        try {
            if (others.size() < checkpoint.parts().size()) {
                checkpoint.verifyLengths();
                LedgerFile.read(checkpoint, storage);
            }
            return storage;
        } catch (IOException | RuntimeException | Error e) {
            storage.close();
            throw e;
        }
    }
}
