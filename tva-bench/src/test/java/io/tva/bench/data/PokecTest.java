package io.tva.bench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PokecTest {
    @Test
    void theSmallNetworkHasTheStatedSizesAndMixOfOperations() {
        History history = Pokec.SMALL.generate(ElementKind.VERTEX, 1);
        long updates = history.changes().stream()
                .filter(change -> change.value() != null)
                .count();

        assertThat(createdFirst(history.vertices())).isEqualTo(10_000);
        assertThat(createdFirst(history.edges())).isEqualTo(121_716);
        assertThat(history.lastTime() - History.FIRST).isEqualTo(320_000);
        assertThat(updates).isCloseTo(256_000, within(1000L));
        assertThat(history.changes().size() - updates).isCloseTo(32_000, within(1000L));
        assertThat(history.vertices().size() - 10_000).isCloseTo(16_000, within(500));
        assertThat(history.edges().size() - 121_716).isCloseTo(16_000, within(500));
    }

    @Test
    void theSeedDecidesTheHistory() {
        Pokec tiny = Pokec.SMALL.scaled(0.01);
        History history = tiny.generate(ElementKind.EDGE, 1);
        History same = tiny.generate(ElementKind.EDGE, 1);

        assertThat(same.changes()).isEqualTo(history.changes());
        assertThat(Csr.ofNeighbours(same, Direction.OUT, 100).entries())
                .isEqualTo(Csr.ofNeighbours(history, Direction.OUT, 100).entries());
        assertThat(tiny.generate(ElementKind.EDGE, 2).changes()).isNotEqualTo(history.changes());
    }

    private static long createdFirst(Lives lives) {
        return IntStream.range(0, lives.size())
                .filter(element -> lives.created(element) == History.FIRST)
                .count();
    }
}
