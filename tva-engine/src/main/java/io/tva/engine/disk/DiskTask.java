package io.tva.engine.disk;

import java.io.IOException;

/** Work that may fail on the disk. */
@FunctionalInterface
public interface DiskTask {
    void run() throws IOException;
}
