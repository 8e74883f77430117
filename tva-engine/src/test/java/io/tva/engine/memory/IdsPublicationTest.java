package io.tva.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.model.Race;
import io.tva.engine.property.ValueHeap;
import io.tva.engine.read.Elements;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An id can be found only once its handle leads back to it, and adding one never hides another. */
@Tag("interleavings")
class IdsPublicationTest {
    /** In each list the last id is the one that is being added. */
    static List<List<Object>> ids() {
        return List.of(
                // Ids that count up with their handles, an id that starts an anchor, and a hash table that grows.
                List.of(5L, 6L), List.of(5L, 1000L, 1001L), List.of(900L, 700L, 500L, 300L, 100L), List.of("a", "b"));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void aNewIdIsAbsentOrWhole(List<Object> ids) {
        int last = ids.size() - 1;
        Race.explore(this, () -> {
            IdIndex index = new IdIndex(new ValueHeap(ChunkSource.RAM));
            ids.subList(0, last).forEach(index::add);
            return new Race<>(
                    () -> index.add(ids.get(last)),
                    () -> {
                        int handle = index.first(ids.get(last));
                        return List.of(
                                handle == Elements.NONE ? "absent" : index.id(handle), index.first(ids.get(last - 1)));
                    },
                    seen -> assertThat(seen).isIn(List.of("absent", last - 1), List.of(ids.get(last), last - 1)));
        });
    }

    @Test
    void theFirstIdIsPublishedAfterTheNumberThatItCountsFrom() {
        Race.explore(this, () -> {
            IdIndex index = new IdIndex(new ValueHeap(ChunkSource.RAM));
            return new Race<>(
                    () -> index.add(5L),
                    () -> index.first(0L),
                    handle -> assertThat(handle).isEqualTo(Elements.NONE));
        });
    }

    @Test
    void theLivesOfAReusedIdCountOnlyHandlesThatAreStored() {
        Race.explore(this, () -> {
            IdIndex index = new IdIndex(new ValueHeap(ChunkSource.RAM));
            List.of(5L, 5L).forEach(index::add);
            IdIndex.Lives lives = index.lives(0);
            return new Race<>(
                    () -> index.add(5L),
                    () -> lives.handle(lives.size() - 1),
                    handle -> assertThat(handle).isIn(1, 2));
        });
    }
}
