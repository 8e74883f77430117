package io.tva.engine.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PackedIntsTest {
    @Property(seed = "4", tries = 200)
    void behavesAsAPlainArrayWhateverFormItsPagesTake(@ForAll long seed) {
        Random random = new Random(seed);
        int fill = random.nextBoolean() ? 0 : Integer.MAX_VALUE;
        int[] expected = new int[4096];
        Arrays.fill(expected, fill);
        PackedInts packed = new PackedInts(fill);
        for (int run = 0, next = 0; run < 6; run++) {
            next = random.nextInt(3) == 0 ? random.nextInt(expected.length) : next;
            int value = random.nextBoolean() ? fill : random.nextInt();
            int step = random.nextInt(4) - 1;
            boolean inBulk = random.nextBoolean();
            boolean hasNoise = random.nextInt(4) == 0;
            int first = next;
            for (int left = random.nextInt(2500); left >= 0 && next < expected.length; left--, value += step) {
                expected[next++] = hasNoise && random.nextInt(500) == 0 ? random.nextInt() : value;
            }
            if (inBulk) {
                int count = random.nextBoolean() ? next - first : expected.length - first;
                packed.setAll(first, Arrays.copyOfRange(expected, first, first + count), count);
            } else {
                IntStream.range(first, next).forEach(index -> packed.set(index, expected[index]));
            }
        }
        assertThat(IntStream.range(0, expected.length).map(packed::get).toArray())
                .isEqualTo(expected);
        for (int probe = 0; probe < 20; probe++) {
            int first = random.nextInt(expected.length);
            int count = random.nextInt(Math.min(expected.length - first, probe % 2 == 0 ? 70 : 3000));
            int[] range = Arrays.copyOfRange(expected, first, first + count);
            int[] found = random.ints(count).toArray();
            packed.copy(first, count, found);
            assertThat(found).isEqualTo(range);
            int sought = expected[random.nextInt(expected.length)];
            if (packed.isKnownOutside(first, count, sought, sought)) {
                assertThat(Arrays.stream(range).anyMatch(item -> item == sought))
                        .isFalse();
            }
            int[] indexes = random.ints(count, 0, expected.length).toArray();
            packed.gather(indexes, count, found);
            assertThat(found)
                    .isEqualTo(Arrays.stream(indexes).map(i -> expected[i]).toArray());
        }
    }

    @Test
    void nativeChunksRefuseAnAccessOutsideThem() {
        Chunk chunk = Chunk.bulk(64);
        chunk.putLong(56, 7);

        assertThat(chunk).isInstanceOf(NativeChunk.class);
        assertThat(chunk.getLong(56)).isEqualTo(7);
        assertThatThrownBy(() -> chunk.getLong(57)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> chunk.read(-1, new byte[1])).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
