package io.tva.engine;

import io.tva.engine.log.SyncMode;
import io.tva.engine.storage.StorageMode;
import java.nio.file.Path;

/** The same shapes in full mode, at a twentieth of the size. */
class FullExtremeShapesTest extends ExtremeShapesTest {
    @Override
    int reduction() {
        return 20;
    }

    @Override
    StoreOptions options(Path directory) {
        return StoreOptions.at(directory).withMode(StorageMode.FULL).withSync(SyncMode.INTERVAL);
    }

    /** This mode has no hopscotch tables. */
    @Override
    void expectHot(int vertices) {
        super.expectHot(0);
    }
}
