package io.tva.engine.array;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.model.Race;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page that changes form or size is filled first, and then replaces the old one by a single store. */
@Tag("interleavings")
class PagesPublicationTest {
    /** After one item the run gets its step, after three it turns into values, and after five the values grow. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5})
    void aPackedPageThatIsReplacedKeepsItsItems(int filled) {
        int[] values = {10, 20, 30, 7, 9, 4};
        Race.explore(this, () -> {
            PackedInts ints = new PackedInts(-1);
            IntStream.range(0, filled).forEach(i -> ints.set(i, values[i]));
            int next = filled == 5 ? 9 : filled;
            return new Race<>(
                    () -> ints.set(next, values[filled]),
                    () -> new int[] {ints.get(next), ints.get(filled - 1)},
                    seen -> {
                        assertThat(seen[0]).isIn(-1, values[filled]);
                        assertThat(seen[1]).isEqualTo(values[filled - 1]);
                    });
        });
    }

    @Test
    void aDirectoryThatGrowsKeepsItsPages() {
        Race.explore(this, () -> {
            PackedInts ints = new PackedInts(-1);
            ints.set(0, 10);
            return new Race<>(
                    () -> ints.set(1 << 12, 20),
                    () -> List.of(ints.get(0), ints.get(1 << 12)),
                    seen -> assertThat(seen).isIn(List.of(10, -1), List.of(10, 20)));
        });
    }

    /** The index is in a larger copy of the first page, or in a new page. */
    @ParameterizedTest
    @ValueSource(ints = {1, 1 << 12})
    void referencesSurviveTheGrowthOfTheirPageAndDirectory(int index) {
        Race.explore(this, () -> {
            PagedRefs<String> refs = new PagedRefs<>();
            refs.set(0, "old");
            return new Race<>(
                    () -> refs.set(index, "new"),
                    () -> refs.get(0) + " " + refs.get(index),
                    seen -> assertThat(seen).isIn("old null", "old new"));
        });
    }
}
