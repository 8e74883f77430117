package io.tva.engine.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalDiskTest {
    private static final int ROUNDS = 20;

    @TempDir
    Path root;

    @Test
    void interruptsBeforeAndDuringAnOperationCloseNothingAndAreKept() throws Exception {
        FutureTask<Boolean> work = new FutureTask<>(() -> {
            try (DiskFile file = Disk.local().create(root.resolve("file"))) {
                for (int round = 0; round < ROUNDS; round++) {
                    file.write(round, new byte[1]);
                    // Cleared, so that the next interrupt is likely to arrive during the sync.
                    Thread.interrupted();
                    file.sync();
                    Thread.currentThread().interrupt();
                    file.sync();
                    Disk.local().syncDirectory(root);
                }
            }
            try (Closeable lock = Disk.local().lock(root)) {
                return Thread.interrupted();
            }
        });
        Thread worker = new Thread(work);
        worker.start();
        while (!work.isDone()) {
            worker.interrupt();
            LockSupport.parkNanos(50_000);
        }

        assertThat(work.get()).isTrue();
        assertThat(root.resolve("file")).hasSize(ROUNDS);
    }

    /** The two calls differ only on macOS, and only after a power cut, so this looks at which one the code makes. */
    @Test
    void aFileIsSyncedByForceWhichFlushesTheDriveOnMacOs() throws IOException {
        try (DiskFile file = Disk.local().create(root.resolve("file"));
                InputStream code = getClass()
                        .getResourceAsStream("/" + file.getClass().getName().replace('.', '/') + ".class")) {
            assertThat(new String(code.readAllBytes(), ISO_8859_1))
                    .contains("java/nio/channels/AsynchronousFileChannel", "force")
                    .doesNotContain("java/io/FileDescriptor");
        }
    }
}
