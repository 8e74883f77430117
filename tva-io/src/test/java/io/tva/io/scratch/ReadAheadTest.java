package io.tva.io.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    @Test
    void aFailureArrivesAfterAllTheItemsBeforeIt() throws IOException {
        AtomicInteger drawn = new AtomicInteger();
        ReadAhead.Source<Integer> source = () -> {
            if (drawn.get() == 5000) {
                throw new IOException("broken");
            }
            return drawn.getAndIncrement();
        };
        try (ReadAhead<Integer> ahead = new ReadAhead<>(source, item -> item)) {
            for (int i = 0; i < 5000; i++) {
                assertThat(ahead.next()).isEqualTo(i);
            }
            assertThatThrownBy(ahead::next).hasMessage("broken");
        }
    }

    @Test
    void closingStopsAnEndlessSourceThatHeavyItemsHeldBack() throws IOException {
        AtomicInteger drawn = new AtomicInteger();
        try (ReadAhead<Integer> ahead = new ReadAhead<>(drawn::incrementAndGet, item -> 1_000_000)) {
            assertThat(ahead.next()).isEqualTo(1);
        }
        assertThat(drawn.get()).isLessThan(25);
    }
}
