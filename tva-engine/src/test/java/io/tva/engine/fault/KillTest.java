package io.tva.engine.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.StoreLockedException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 30, unit = TimeUnit.MINUTES)
class KillTest {
    private static final int PURGES = Ledger.LANES;
    private static final int TAGS = PURGES + 1;
    private static final int ERASURES = PURGES + 2;
    private static final int LATE_LANE = 1;
    private static final int SECRET_LANE = 2;
    private static final IndexDefinition UNIQUE = new IndexDefinition(ElementKind.VERTEX, "count", true, "entry");

    @TempDir
    Path root;

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aWriterThatIsKilledLosesNoAcknowledgedCommitPurgeTagOrErasure(StorageMode mode) throws Exception {
        Random random = new Random(Proof.SEED + mode.code());
        Path directory = root.resolve("store");
        for (int kill = 0; kill < Proof.rounds(3); kill++) {
            SyncMode sync = kill % 3 == 2 ? SyncMode.INTERVAL : SyncMode.COMMIT;
            long[] acknowledged = runAndKill(directory, mode, sync, random);
            StoreOptions options = StoreOptions.at(directory).withCheckpoints(CheckpointPolicy.MANUAL);
            assertThat(Stores.check(options).problems()).isEmpty();
            try (Store store = Store.open(options)) {
                Snapshot snapshot = store.snapshot();
                long version = Ledger.verify(snapshot);
                for (int lane = 0; lane < Ledger.LANES; lane++) {
                    assertThat(Ledger.steps(snapshot, lane, version))
                            .isBetween(acknowledged[lane], acknowledged[lane] + 1);
                }
                assertThat(snapshot.horizon().version()).isPositive().isGreaterThanOrEqualTo(acknowledged[PURGES]);
                assertThat(store.indexes().definitions()).containsExactly(UNIQUE);
                if (acknowledged[TAGS] >= snapshot.horizon().version()) {
                    assertThat(store.tags().resolve("v" + acknowledged[TAGS])).isEqualTo(acknowledged[TAGS]);
                }
                String secret = Ledger.secret(SECRET_LANE, acknowledged[ERASURES]);
                assertThat(Ledger.hasSecret(snapshot, secret)).isFalse();
                assertThat(Secrets.foundUnder(directory, List.of(secret))).isEmpty();
            }
        }
    }

    /** Returns the last step of each lane, the last horizon, the last tagged version, and the step of the last erased secret. */
    private long[] runAndKill(Path directory, StorageMode mode, SyncMode sync, Random random) throws Exception {
        long[] acknowledged = new long[ERASURES + 1];
        Path errors = root.resolve("errors");
        Process writer = Proof.start(Writer.class, "256m", errors, directory, mode, sync, random.nextLong());
        try (BufferedReader lines = writer.inputReader(UTF_8)) {
            int linesLeft = 1 + random.nextInt(150);
            for (String line; (line = lines.readLine()) != null; ) {
                int space = line.indexOf(' ');
                acknowledged[Integer.parseInt(line.substring(0, space))] = Long.parseLong(line.substring(space + 1));
                if (Arrays.stream(acknowledged).allMatch(last -> last > 0) && --linesLeft == 0) {
                    assertThatThrownBy(() -> Store.open(StoreOptions.at(directory)))
                            .isInstanceOf(StoreLockedException.class);
                    TimeUnit.MICROSECONDS.sleep(random.nextInt(20_000));
                    // SIGKILL. Unlike the method of Process, this leaves the pipe open for the last lines.
                    writer.toHandle().destroyForcibly();
                }
            }
            writer.waitFor();
            assertThat(linesLeft).as(Files.readString(errors)).isNotPositive();
            assertThat(writer.exitValue()).as(Files.readString(errors)).isNotEqualTo(Writer.FAILED);
        } finally {
            writer.destroyForcibly();
        }
        return acknowledged;
    }

    /** Commits in every lane, takes checkpoints, tags, purges and erases, and prints each acknowledgement. */
    static final class Writer {
        static final int FAILED = 3;

        private Writer() {}

        public static void main(String[] args) throws IOException {
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
                failure.printStackTrace(System.err);
                Runtime.getRuntime().halt(FAILED);
            });
            Store store = Store.open(StoreOptions.at(Path.of(args[0]))
                    .withMode(StorageMode.valueOf(args[1]))
                    .withSync(SyncMode.valueOf(args[2]))
                    .withCheckpoints(new CheckpointPolicy(4000, true)));
            store.indexes().create(UNIQUE);
            // The lanes are paced, because the cost of verifying grows with the versions times the secrets.
            forever(() -> {
                LockSupport.parkNanos(200_000);
                acknowledge(0, Ledger.commit(store.begin(), 0));
            });
            forever(() -> {
                LockSupport.parkNanos(5_000_000);
                acknowledge(LATE_LANE, Ledger.commitLate(store.begin(), LATE_LANE));
            });
            forever(() -> {
                LockSupport.parkNanos(50_000_000);
                acknowledge(SECRET_LANE, Ledger.commitWithSecret(store.begin(), SECRET_LANE));
            });
            Random random = new Random(Long.parseLong(args[3]));
            forever(() -> {
                LockSupport.parkNanos(random.nextInt(10_000_000));
                maintain(store, random.nextInt(4));
            });
            // Ends with the test's JVM, should that die first.
            System.in.readAllBytes();
            Runtime.getRuntime().halt(FAILED);
        }

        private static void maintain(Store store, int choice) {
            Snapshot now = store.snapshot();
            if (choice == 0) {
                store.checkpoint();
            } else if (choice == 1) {
                acknowledge(
                        TAGS,
                        store.tags().create("v" + now.version(), now.version()).version());
            } else if (choice == 2 && now.version() > 10) {
                acknowledge(
                        PURGES,
                        store.purge(now.timeOf(now.version() - 10), true).version());
            } else {
                // It erases them all, so that the secrets do not pile up.
                long last = Ledger.steps(now, SECRET_LANE, now.version());
                store.erase(
                        LongStream.rangeClosed(1, last)
                                .mapToObj(step -> Ledger.secret(SECRET_LANE, step))
                                .toList(),
                        List.of());
                acknowledge(ERASURES, last);
            }
        }

        private static void acknowledge(int what, long number) {
            System.out.writeBytes((what + " " + number + "\n").getBytes(UTF_8));
        }

        private static void forever(Runnable task) {
            new Thread(() -> {
                        while (true) {
                            try {
                                task.run();
                            } catch (ConflictException purgedMeanwhile) {
                                // The next round is the retry.
                            }
                        }
                    })
                    .start();
        }
    }
}
