package io.tva.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RaceTest {
    @Test
    void findsASizeThatIsPublishedBeforeItsItem() {
        assertThatThrownBy(() -> Race.explore(this, () -> {
                    int[] sizeAndItem = new int[2];
                    return new Race<>(
                            () -> {
                                sizeAndItem[0] = 1;
                                sizeAndItem[1] = 7;
                            },
                            () -> sizeAndItem[0] == 0 ? 7 : sizeAndItem[1],
                            item -> assertThat(item).as("the published item").isEqualTo(7));
                }))
                .hasMessageContainingAll("the published item", "interleaving leads to the error");
    }
}
