package io.tva.engine.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.log.CommitLog;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Committer;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutOfMemoryTest {
    @Test
    void aCommitThatStopsAtAnyByteOfItsRecordIsNeverSeen() throws IOException {
        AtomicInteger length = new AtomicInteger(1);
        for (int cut = 0; cut < length.get(); cut++) {
            int applied = cut;
            Storage real = new MemoryFactory(Kernels.select(true), Tuning.DEFAULT, null).create(Horizon.NONE);
            Storage failing = (Storage) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, args) -> {
                        if (args != null && args[0] instanceof CommitRecord record && record.version() == 6) {
                            length.set(record.length());
                            Throwable unused = catchThrowable(
                                    () -> real.apply(new CommitRecord(6, record.time(), record.changes(), applied)));
                            throw new OutOfMemoryError("injected");
                        }
                        return method.invoke(real, args);
                    });
            Committer committer = new Committer(failing, CommitLog.NONE, Clock.systemUTC());
            IntStream.range(0, 5).forEach(i -> Ledger.commit(committer.begin(), 0));
            for (int lane : List.of(0, 1)) {
                assertThatThrownBy(() -> Ledger.commit(committer.begin(), lane))
                        .isInstanceOf(StoreReadOnlyException.class)
                        .hasCauseInstanceOf(OutOfMemoryError.class);
            }
            assertThat(Ledger.verify(committer.snapshot())).isEqualTo(5);
            committer.close();
        }
        assertThat(length.get()).isGreaterThan(20);
    }

    @Test
    void aCommitThatExhaustsARealHeapIsWholeOrAbsent(@TempDir Path root) throws Exception {
        Path errors = root.resolve("errors");
        Process process = Proof.start(Starved.class, "64m", errors, root.resolve("store"));
        try {
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(out + Files.readString(errors)).isZero();
            assertThat(out).contains("failed while applying").endsWith("committed\n");
        } finally {
            process.destroyForcibly();
        }
    }

    /** Tries one large commit with more and more of the heap left free, until it fits. */
    static final class Starved {
        private static final int ELEMENTS = 10_000;
        private static final List<byte[]> BALLAST = new ArrayList<>(10_000);

        private Starved() {}

        public static void main(String[] args) {
            // A class that first loads without memory would stay unusable.
            try (Store rehearsal = Store.open(StoreOptions.at(Path.of(args[0] + "-rehearsal")))) {
                large(rehearsal).commit();
            }
            StoreOptions options = StoreOptions.at(Path.of(args[0])).withCheckpoints(CheckpointPolicy.MANUAL);
            for (int freeBlocks = 2; ; freeBlocks += 1 + freeBlocks / 3) {
                Throwable failure;
                try (Store store = Store.open(options)) {
                    if (Ledger.steps(store.snapshot(), 0, store.snapshot().version()) == 0) {
                        Ledger.commit(store, 5);
                    }
                    if (store.snapshot().version() > 5) {
                        assertThat(store.stats().edges()).isEqualTo(3 + ELEMENTS);
                        System.out.print("committed\n");
                        return;
                    }
                    failure = commitStarved(large(store), freeBlocks);
                    if (failure != null) {
                        assertThat(Ledger.verify(store.snapshot())).isEqualTo(5);
                        System.out.println(
                                failure instanceof StoreReadOnlyException ? "failed while applying" : "failed early");
                    }
                }
            }
        }

        private static Transaction large(Store store) {
            Transaction tx = store.begin();
            int hub = tx.addVertex("hub", "large");
            for (int i = 0; i < ELEMENTS; i++) {
                int vertex = tx.addVertex("large" + i, "large");
                tx.setProperty(ElementKind.VERTEX, vertex, "text", "value " + i);
                tx.addEdge(null, "large", vertex, i % 100 == 0 ? hub : vertex - 1);
            }
            return tx;
        }

        private static Throwable commitStarved(Transaction tx, int freeBlocks) {
            try {
                while (true) {
                    BALLAST.add(new byte[1 << 16]);
                }
            } catch (OutOfMemoryError full) {
                for (int i = 0; i < freeBlocks; i++) {
                    BALLAST.remove(BALLAST.size() - 1);
                }
            }
            try {
                tx.commit();
                return null;
            } catch (OutOfMemoryError | StoreReadOnlyException e) {
                return e;
            } finally {
                BALLAST.clear();
            }
        }
    }
}
