package io.tva.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.property.ValueHeap;
import io.tva.engine.read.Elements;
import io.tva.engine.value.Ids;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IdIndexTest {
    private static final long[] BASES = {0, 1, -5, 1000, Ids.GENERATED_BELOW - 3, Long.MAX_VALUE - 3, Long.MIN_VALUE};

    @Property(seed = "1", tries = 300)
    void findsTheFirstLifeThatAMapFinds(@ForAll long seed) {
        Random random = new Random(seed);
        IdIndex index = new IdIndex(new ValueHeap(ChunkSource.RAM));
        Map<Object, Integer> firstLives = new HashMap<>();
        long next = BASES[random.nextInt(BASES.length)];
        for (int handle = 0; handle < 60; handle++) {
            int choice = random.nextInt(30);
            next = choice == 0 ? BASES[random.nextInt(BASES.length)] : choice == 1 ? next - random.nextInt(9) : next;
            Object id = choice == 2 ? "text" + random.nextInt(3) : (Object) next++;
            index.add(id);
            firstLives.putIfAbsent(id, handle);

            assertThat(index.id(handle)).isEqualTo(id);
            for (Object asked : List.of(
                    id, next, next - 2, next + 1, BASES[random.nextInt(BASES.length)] + random.nextInt(9) - 4)) {
                assertThat(index.first(asked)).as("%s", asked).isEqualTo(firstLives.getOrDefault(asked, Elements.NONE));
            }
        }
    }
}
