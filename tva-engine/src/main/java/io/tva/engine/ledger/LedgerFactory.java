package io.tva.engine.ledger;

import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;
import java.util.List;

/** Puts a ledger around each storage of another factory. */
public record LedgerFactory(StorageFactory inner) implements StorageFactory {
    @Override
    public LedgerStorage create(Horizon horizon, Names names) throws IOException {
        return new LedgerStorage(inner.create(horizon, names));
    }

    @Override
    public LedgerStorage load(Checkpoint checkpoint, Names names) throws IOException {
        List<Checkpoint.Part> others = checkpoint.parts().stream()
                .filter(part -> !part.name().equals(LedgerFile.NAME))
                .toList();
        LedgerStorage storage = new LedgerStorage(inner.load(checkpoint.withParts(others), names));
        try {
            if (others.size() < checkpoint.parts().size()) {
                checkpoint.verifyLengths();
                LedgerFile.read(checkpoint, storage::annotate);
            }
            return storage;
        } catch (IOException | RuntimeException | Error e) {
            storage.close();
            throw e;
        }
    }
}
