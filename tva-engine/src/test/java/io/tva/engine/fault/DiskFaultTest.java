package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.fault.SimulatedDisk.Platform;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.persist.HistoryCopy;
import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DiskFaultTest {
    @TempDir
    Path root;

    private final Random random = new Random(Proof.SEED);

    static Stream<Arguments> powerCuts() {
        Stream<Arguments> quick = Proof.simulatedModes().stream()
                .flatMap(mode -> Stream.of(SyncMode.values())
                        .map(sync -> Arguments.of(
                                mode,
                                sync,
                                Proof.rounds(mode == StorageMode.MEMORY && sync == SyncMode.COMMIT ? 2 : 1))));
        return Proof.SOAK ? Stream.concat(quick, Stream.of(Arguments.of(StorageMode.FULL, SyncMode.COMMIT, 1))) : quick;
    }

    private record Cut(SimulatedDisk survivor, Script.Promise promise) {}

    @ParameterizedTest
    @MethodSource("powerCuts")
    void aPowerCutBeforeAnyWriteLosesNothingThatWasPromised(StorageMode mode, SyncMode sync, int cutsAtEach) {
        cutThePowerBeforeEachWrite(new Script(root, mode, sync), cutsAtEach, 200);
    }

    @ParameterizedTest
    @EnumSource(SyncMode.class)
    void aPowerCutLosesNothingOnWindowsWhereDirectoriesCannotBeSynced(SyncMode sync) {
        cutThePowerBeforeEachWrite(new Script(root, StorageMode.MEMORY, sync, Platform.WINDOWS), Proof.rounds(1), 150);
    }

    private void cutThePowerBeforeEachWrite(Script script, int cutsAtEach, int leastWrites) {
        List<Cut> cuts = new ArrayList<>();
        script.disk.hook = changes -> {
            for (int i = 0; changes && i < cutsAtEach; i++) {
                cuts.add(new Cut(script.disk.afterPowerCut(random), script.promise()));
            }
        };
        script.steps().forEach(Runnable::run);
        script.close();
        assertThat(cuts).hasSizeGreaterThan(leastWrites * cutsAtEach);
        for (int i = 0; i < cuts.size(); i++) {
            Cut cut = cuts.get(i);
            naming("cut " + i, () -> script.verify(cut.survivor, cut.promise, random));
        }
        System.out.println(cuts.size() + " power cuts");
    }

    @ParameterizedTest
    @MethodSource(Proof.SIMULATED_MODES)
    void whicheverOperationFailsReadsGoOnAndNothingAcknowledgedIsLost(StorageMode mode) {
        failEachOperation(mode, Platform.POSIX, false, changes -> {
            throw new IOException("Input/output error");
        });
    }

    @Test
    void whicheverOperationFailsOnWindowsNoFileIsLeftOpenToBlockTheNextOpening() {
        failEachOperation(StorageMode.MEMORY, Platform.WINDOWS, false, changes -> {
            throw new IOException("Input/output error");
        });
    }

    @Test
    void runningOutOfMemoryAtAnyWriteLosesNothing() {
        failEachOperation(StorageMode.MEMORY, Platform.POSIX, true, changes -> {
            throw new OutOfMemoryError("injected");
        });
    }

    @ParameterizedTest
    @MethodSource(Proof.SIMULATED_MODES)
    void aDiskThatFillsUpAtAnyPointLosesNothing(StorageMode mode) {
        int sizes = 0;
        for (boolean filled = true; filled; sizes++) {
            Script script = new Script(root, mode, SyncMode.COMMIT);
            long capacity = sizes * (Proof.SOAK ? 3L : 61L);
            script.disk.capacity = capacity;
            filled = !script.steps().stream().allMatch(script::attempt);
            script.disk.capacity = Long.MAX_VALUE;
            naming(capacity + " bytes", () -> carryOnAndCutThePower(script));
        }
        assertThat(sizes).isGreaterThan(20);
        System.out.println(mode + ": " + sizes + " sizes of disk");
    }

    @Test
    void aPowerCutWhileAWholeHistoryIsInstalledLeavesAllOfItOrNone() {
        SimulatedDisk disk = new SimulatedDisk(root);
        StoreOptions options = StoreOptions.at(root.resolve("store"));
        List<SimulatedDisk> cuts = new ArrayList<>();
        try (Store source = Store.open(StoreOptions.inMemory());
                Store store = Store.open(options.withDisk(disk))) {
            Ledger.commit(source, 3);
            disk.hook = changes -> cuts.addAll(List.of(disk.afterPowerCut(random), disk.afterKill()));
            store.installIfEmpty(factory -> {
                Storage built = factory.create(Horizon.NONE);
                HistoryCopy.exact(source.snapshot(), built::apply).catchUp(source.snapshot());
                return built;
            });
            disk.hook = changes -> {};
            cuts.add(disk.afterPowerCut(random));
        }
        List<Long> versions = new ArrayList<>();
        for (SimulatedDisk cut : cuts) {
            StoreOptions opening = options.withDisk(cut).withCheckpoints(CheckpointPolicy.MANUAL);
            try (Store store = Store.open(opening)) {
                versions.add(Ledger.verify(store.snapshot()));
                Ledger.commit(store, 4);
            }
            assertThat(Stores.check(opening).version()).isEqualTo(versions.get(versions.size() - 1) + 4);
        }
        assertThat(versions).containsOnly(0L, 3L).endsWith(3L);
    }

    @Test
    void aBackgroundSyncThatFailedIsReportedOnClosing() throws InterruptedException {
        Script script = new Script(root, StorageMode.MEMORY, SyncMode.INTERVAL);
        script.reopen();
        CountDownLatch failed = new CountDownLatch(1);
        Thread writer = Thread.currentThread();
        script.disk.hook = changes -> {
            if (changes && !Thread.currentThread().equals(writer)) {
                failed.countDown();
                throw new IOException("Input/output error");
            }
        };
        script.commit();
        failed.await();
        assertThatThrownBy(script::close).hasMessageContaining("Input/output error");
    }

    private void failEachOperation(
            StorageMode mode, Platform platform, boolean writesOnly, SimulatedDisk.Hook failure) {
        int failing = 0;
        for (boolean reached = true; reached; failing++) {
            Script script = new Script(root, mode, SyncMode.COMMIT, platform);
            AtomicInteger left = new AtomicInteger(failing);
            script.disk.hook = changes -> {
                if ((changes || !writesOnly) && left.getAndDecrement() == 0) {
                    failure.before(changes);
                }
            };
            naming("operation " + failing, () -> {
                for (Runnable step : script.steps()) {
                    assertThat(left.get() < 0 || script.attempt(step) || left.get() < 0)
                            .as("refused for no reason")
                            .isTrue();
                }
                script.disk.hook = changes -> {};
                carryOnAndCutThePower(script);
            });
            reached = left.get() < 0;
        }
        assertThat(failing).isGreaterThan(150);
        System.out.println(mode + ": " + failing + " operations failed in turn");
    }

    /** The store may have turned read-only, but a disk that works again, or else reopening, has to mend that. */
    private void carryOnAndCutThePower(Script script) {
        if (!script.isOpen() || !script.attempt(script::commit)) {
            script.reopen();
            script.commit();
        }
        Cut cut = new Cut(script.disk.afterPowerCut(random), script.promise());
        script.close();
        assertThat(script.disk.openFiles()).isEmpty();
        script.verify(cut.survivor, cut.promise, random);
    }

    private static void naming(String fault, Runnable check) {
        try {
            check.run();
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError("With seed " + Proof.SEED + " and " + fault + ": " + e, e);
        }
    }
}
