package io.tva.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Versions;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The repairs that the paper's hopscotch table needs, each held by a test. */
class HopscotchTest {
    private static final int OPEN = Versions.NARROW_OPEN;
    private static final Kernels KERNELS = Kernels.select(true);

    private final Bucket bucket = new Bucket(KERNELS, 4, 64);
    private int nextNeighbour;

    @Test
    void hoppingNeverMovesWhatLiesBeforeTheWantedRange() {
        int movable = chain(9, 9);
        for (int slot = 10; slot < 14; slot++) {
            chain(slot - 3, slot);
        }

        assertThat(Hopper.pull(bucket, 14, 10)).isEqualTo(Bucket.NONE);
        assertThat(bucket.first(movable, OPEN)).isEqualTo(9);
    }

    @Test
    void whenNothingCanHopAFullBucketGrowsAndEveryChainIsFoundAtItsNewHome() {
        Bucket small = new Bucket(KERNELS, 1, 8);
        Bucket grown = small;
        for (int neighbour = 0; neighbour < 200; neighbour++) {
            grown = BucketWriter.add(grown, neighbour, neighbour, 1, OPEN);
        }

        assertThat(grown.homes()).isGreaterThan(small.homes());
        assertThat(grown.used() + grown.runs().length).isEqualTo(200);
        assertSound(grown);
    }

    @Test
    void whenNothingCanHopAnEmptyishBucketSpillsInstead() {
        for (int slot = 10; slot < 14; slot++) {
            chain(slot - 3, slot);
        }
        int unlucky = neighbourWithHome(10);
        Bucket after = BucketWriter.add(bucket, unlucky, 0, 1, OPEN);

        assertThat(after.capacity).isEqualTo(bucket.capacity);
        assertThat(after.runIndex(unlucky)).isZero();
    }

    @Test
    void aChainHopMovesTheFirstVersionBeforeItOffersThatSlot() {
        int neighbour = chain(10, 10, 12, 15, 18);

        assertThat(Hopper.chainHop(bucket, 20, 10)).isEqualTo(10);
        assertThat(bucket.isVacant(10)).isTrue();
        assertThat(slotsOf(neighbour)).containsExactly(12, 15, 18, 20);
        assertSound(bucket);
    }

    @Test
    void aChainHopStopsWhereTheNewGapWouldExceedTheHopDistance() {
        int neighbour = chain(10, 10, 14, 16, 18, 21);

        assertThat(Hopper.chainHop(bucket, 23, 10)).isEqualTo(16);
        assertThat(slotsOf(neighbour)).containsExactly(10, 14, 18, 21, 23);
        assertSound(bucket);
    }

    @Test
    void aSingleStepMendsLinksControlBytesAndTheLatestPointer() {
        int neighbour = chain(10, 10, 14);

        assertThat(Hopper.singleStep(bucket, 13, 10)).isEqualTo(10);
        assertThat(bucket.first(neighbour, OPEN)).as("drifted from its home").isEqualTo(13);
        assertThat(Hopper.singleStep(bucket, 16, 14)).isEqualTo(14);
        assertThat(bucket.latest(13)).isEqualTo(16);
        assertSound(bucket);
    }

    @Test
    void aVersionNeverHopsOverItsSuccessor() {
        int neighbour = chain(10, 10, 11);

        assertThat(Hopper.singleStep(bucket, 12, 10)).isEqualTo(11);
        assertThat(slotsOf(neighbour)).containsExactly(10, 12);
    }

    @Test
    void theVersionSearchEndsWithTheRightSlotForEveryTimeWhenGapsAreWidest() {
        Bucket wide = new Bucket(KERNELS, 16, 400);
        int neighbour = IntStream.range(0, 10_000)
                .filter(n -> wide.home(n) == 3)
                .findFirst()
                .orElseThrow();
        for (int i = 0; i < Bucket.LONGEST_CHAIN; i++) {
            wide.put(18 + 16 * i, i == 0 ? Bucket.NONE : 18, neighbour, 0, 10 * (i + 1), 10 * (i + 2));
        }

        assertThat(wide.first(neighbour, 10))
                .as("[0, 10) ends where the first version starts")
                .isEqualTo(Bucket.NONE);
        for (int to = 11; to < 200; to++) {
            assertThat(wide.first(neighbour, to)).isEqualTo(18);
            assertThat(wide.lastBefore(18, neighbour, to)).isEqualTo(18 + 16 * Math.min(15, (to - 11) / 10));
        }
    }

    @Test
    void aHopDistanceThatOneWindowCannotCoverIsRefused() {
        assertThatThrownBy(() -> new Tuning(1, 1, 17, 1, true)).hasMessageContaining("from 1 to 16");
    }

    @Test
    void versionsThatShareAHomeSpillSoThatLaterInsertsAreAppends() {
        HopscotchTable table = new HopscotchTable(KERNELS, Tuning.DEFAULT, 0);
        table.markPublished();
        for (int edge = 0; edge <= Bucket.LONGEST_CHAIN; edge++) {
            table.add(7, edge, 1, OPEN);
        }
        Bucket spilled = table.bucketOf(7);
        for (int edge = Bucket.LONGEST_CHAIN + 1; edge < 100_000; edge++) {
            table.add(7, edge, 1, OPEN);
        }

        assertThat(table.bucketOf(7)).isSameAs(spilled);
        assertThat(spilled.used()).isZero();
        assertThat(spilled.runs()[0].size()).isEqualTo(100_000);
    }

    @Test
    void aRunsHintsPointAtTheNextRunAsItWasThen() {
        Bucket two = bucket;
        for (int version = 1; version <= 100; version++) {
            two = BucketWriter.add(two, version % 2, version % 2, version, version + 2);
        }
        SpillRun.Columns first = two.runs()[0].columns();

        for (int slot = 0; slot < 50; slot++) {
            assertThat(first.nextOffsets[slot]).isEqualTo(slot);
        }
    }

    @Test
    void listsAreSizedByNeed() {
        assertThat(SparseArray.append(SparseArray.create(0), 1, 1, 1, OPEN)).hasSize(Slots.HEADER + 4);
        HopscotchTable table = new HopscotchTable(KERNELS, Tuning.DEFAULT, 0);
        IntStream.range(0, 50_000).forEach(n -> table.add(n, n, 1, OPEN));

        assertThat(Arrays.stream(table.buckets()).mapToInt(b -> b.capacity).sum())
                .isLessThan(2 * 50_000);
    }

    @Property(seed = "5", tries = 150)
    void everyInsertKeepsTheBucketsSoundAndLeavesPublishedSlotsInPlace(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int hop) {
        Random random = new Random(seed);
        HopscotchTable table =
                new HopscotchTable(Kernels.select(random.nextBoolean()), new Tuning(0, 0, hop, 64, true), 0);
        table.markPublished();
        int neighbours = 1 + random.nextInt(200);
        for (int version = 1; version <= 500; version++) {
            int neighbour = random.nextInt(neighbours);
            Bucket seen = table.bucketOf(neighbour);
            int[] before = seen.slots.clone();
            table.add(neighbour, version, version, OPEN);
            for (int slot = 0; slot < seen.capacity; slot++) {
                if (Slots.edge(before, slot) != 0 && Slots.edge(seen.slots, slot) != Slots.edge(before, slot)) {
                    throw new AssertionError("A reader would have seen slot " + slot + " move");
                }
            }
        }
        int total = 0;
        for (Bucket each : table.buckets()) {
            assertSound(each);
            total += each.used()
                    + Arrays.stream(each.runs()).mapToInt(SpillRun::size).sum();
        }
        assertThat(total).isEqualTo(500);
    }

    /** Puts a new neighbour with the given home into the given slots. */
    private int chain(int home, int... slots) {
        int neighbour = neighbourWithHome(home);
        for (int i = 0; i < slots.length; i++) {
            bucket.put(slots[i], i == 0 ? Bucket.NONE : slots[0], neighbour, 0, i + 1, i + 2);
        }
        return neighbour;
    }

    private int neighbourWithHome(int home) {
        do {
            nextNeighbour++;
        } while (bucket.home(nextNeighbour) != home);
        return nextNeighbour;
    }

    private int[] slotsOf(int neighbour) {
        return slotsOf(bucket, neighbour);
    }

    private static int[] slotsOf(Bucket bucket, int neighbour) {
        return IntStream.range(0, bucket.capacity)
                .filter(slot -> !bucket.isVacant(slot) && Slots.neighbour(bucket.slots, slot) == neighbour)
                .toArray();
    }

    private static void assertSound(Bucket bucket) {
        for (int slot = 0; slot < bucket.capacity; slot++) {
            if (bucket.isVacant(slot)) {
                assertThat(Slots.end(bucket.slots, slot)).isZero();
                continue;
            }
            int neighbour = Slots.neighbour(bucket.slots, slot);
            int[] chain = slotsOf(bucket, neighbour);
            int i = Arrays.binarySearch(chain, slot);
            assertThat(bucket.first(neighbour, OPEN)).isEqualTo(chain[0]);
            assertThat(bucket.latest(chain[0])).isEqualTo(chain[chain.length - 1]);
            assertThat(bucket.front(slot))
                    .isEqualTo(i == 0 ? 0 : slot - chain[i - 1])
                    .isLessThanOrEqualTo(bucket.hop);
            assertThat(bucket.back(slot)).isEqualTo(i == chain.length - 1 ? 0 : chain[i + 1] - slot);
            assertThat(bucket.lastBefore(chain[0], neighbour, Slots.start(bucket.slots, slot) + 1))
                    .isEqualTo(slot);
            assertThat(bucket.runIndex(neighbour)).isEqualTo(Bucket.NONE);
        }
    }
}
