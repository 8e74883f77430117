package io.tva.engine.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.array.Chunk;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a store in a JVM of its own that has the flags for native memory. */
class NativeMemoryTest {
    private static final int LIMIT_MIB = 24;

    @TempDir
    Path root;

    @Test
    void chronicleLoadsNoPropertiesFileAndTheLimitMakesTheStoreReadOnly() throws Exception {
        Files.writeString(root.resolve("system.properties"), "planted=in the parent\n");
        Path errors = root.resolve("errors");
        ProcessBuilder builder = Proof.command(Filler.class, "128m", errors, root.resolve("store"))
                .directory(Files.createDirectory(root.resolve("cwd")).toFile());
        List<String> flags = new ArrayList<>(List.of(
                "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-XX:MaxDirectMemorySize=" + LIMIT_MIB + "m"));
        builder.command().addAll(1, flags);
        Process process = builder.start();
        try {
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);

            assertThat(process.waitFor()).as(out + Files.readString(errors)).isZero();
            assertThat(out).isEqualTo("reopened");
            assertThat(Files.readString(errors)).doesNotContain(".properties");
        } finally {
            process.destroyForcibly();
        }
    }

    /** Commits large values until the store refuses, and then opens it again. */
    static final class Filler {
        private static final String TEXT = "x".repeat(100_000);

        private Filler() {}

        public static void main(String[] args) {
            StoreOptions options = StoreOptions.at(Path.of(args[0]))
                    .withSync(SyncMode.INTERVAL)
                    .withCheckpoints(CheckpointPolicy.MANUAL);
            long acknowledged = fill(options);
            assertThat(System.getProperties()).doesNotContainKeys("planted", "system.properties");

            // This fits only if the closed store's memory is given back.
            try (Store store = Store.open(options)) {
                assertHolds(store, acknowledged);
            }
            System.out.print("reopened");
        }

        private static long fill(StoreOptions options) {
            try (Store store = Store.open(options)) {
                AtomicInteger acknowledged = new AtomicInteger();
                assertThatThrownBy(() -> {
                            while (acknowledged.get() < 20 * LIMIT_MIB) {
                                Transaction tx = store.begin();
                                tx.setProperty(
                                        ElementKind.VERTEX, tx.addVertex(null, "page"), "text", TEXT + acknowledged);
                                tx.commit();
                                acknowledged.incrementAndGet();
                            }
                        })
                        .isInstanceOf(StoreReadOnlyException.class)
                        .hasMessageContainingAll(LIMIT_MIB + " MiB", "-XX:MaxDirectMemorySize");
                assertThat(Chunk.nativeBytes()).isBetween((long) LIMIT_MIB << 19, (long) LIMIT_MIB << 20);
                assertThatThrownBy(() -> Ledger.commit(store, 1)).isInstanceOf(StoreReadOnlyException.class);
                assertHolds(store, acknowledged.get());
                return acknowledged.get();
            }
        }

        private static void assertHolds(Store store, long commits) {
            Snapshot now = store.snapshot();
            assertThat(now.version()).isEqualTo(commits);
            for (int page = 0; page < commits; page++) {
                assertThat(now.vertices().property(page, now.names().find("text"), commits))
                        .isEqualTo(TEXT + page);
            }
        }
    }
}
