package io.tva.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GMarkTest {
    @Test
    void theShapeHasTheStatedLabelsAndKeys() {
        History history = GMark.of(1000, 100, 1).history();
        Lives vertices = history.vertices();

        assertThat(IntStream.range(0, vertices.size()).mapToObj(vertices::label).distinct())
                .hasSize(24);
        assertThat(IntStream.range(0, history.edges().size())
                        .mapToObj(history.edges()::label)
                        .distinct())
                .hasSize(31);
        assertThat(IntStream.range(0, vertices.size())
                        .boxed()
                        .flatMap(vertex -> vertices.firstValues(vertex).keySet().stream())
                        .distinct())
                .hasSize(51);
        assertThat(history.changes()).hasSize(100);
    }
}
