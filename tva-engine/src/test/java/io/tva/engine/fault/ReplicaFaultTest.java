package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.replica.Copies;
import io.tva.engine.replica.FakeKafka;
import io.tva.engine.replica.Steps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The disks of a writer and a replica fail, while their topic does not. */
class ReplicaFaultTest {
    @TempDir
    Path root;

    private final FakeKafka kafka = new FakeKafka();
    private final Random random = new Random(Long.getLong("tva.seed", 1));
    private final MixedWrites writes = new MixedWrites(random.nextLong(), 3);

    @Test
    void aCommitThatTheTopicTookAndAFullDiskRefusedComesBack() {
        SimulatedDisk disk = new SimulatedDisk(root);
        try (Store writer = open("writer", disk, false);
                Store replica = open("replica", new SimulatedDisk(root), true)) {
            Copies.write(writer, 1L, "k", 1);
            disk.capacity = disk.used();
            assertThatThrownBy(() -> Copies.write(writer, 1L, "another key", 2))
                    .isInstanceOf(StoreReadOnlyException.class)
                    .hasMessageContaining("the topic may have the write");
            disk.capacity = Long.MAX_VALUE;
            Copies.await(writer::takesWrites);
            assertThat(Copies.write(writer, 1L, "k", 3)).isEqualTo(3);
            Copies.assertLevel(replica, writer);
        }
    }

    @Test
    void afterAPowerCutAtAnyMomentEitherCopyFindsItsPlaceAgain() {
        List<Runnable> restarts = new CopyOnWriteArrayList<>();
        SimulatedDisk writersDisk = new SimulatedDisk(root);
        SimulatedDisk replicasDisk = new SimulatedDisk(root);
        try (Store writer = open("writer", writersDisk, false)) {
            Map.of("writer", writersDisk, "replica", replicasDisk).forEach((name, disk) -> {
                Random cuts = new Random(random.nextLong());
                disk.hook = changes -> {
                    if (changes && cuts.nextInt(Integer.getInteger("tva.cutEvery", 25)) == 0) {
                        SimulatedDisk survivor = disk.afterPowerCut(cuts);
                        restarts.add(() -> {
                            try (Store copy = open(name, survivor, true)) {
                                Copies.assertLevel(copy, writer);
                            }
                        });
                    }
                };
            });
            try (Store replica = open("replica", replicasDisk, true)) {
                IntStream.range(0, 40).forEach(step -> Steps.takeOne(writer, writes, random));
                Copies.awaitLevel(replica, writer);
            }
            writersDisk.hook = changes -> {};
            assertThat(restarts).hasSizeGreaterThan(5);
            restarts.forEach(Runnable::run);
        }
    }

    private Store open(String name, SimulatedDisk disk, boolean replica) {
        return Store.open(StoreOptions.at(root.resolve(name))
                .withDisk(disk)
                .withClock(writes.clock)
                .withTopic(kafka::connect, replica));
    }
}
