package io.tva.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.bench.system.Canonical;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.junit.jupiter.api.Test;

class DuelTest {
    @Test
    void namesEveryQuestionWhoseAnswersDiffer() {
        Duel duel = new Duel(
                "ours",
                "theirs",
                List.of(
                        row("shuffled", false, List.of(1, 2), List.of(2, 1)),
                        row("repeated", false, List.of(1, 2), List.of(1, 2, 2)),
                        row("sorted", true, List.of(1, 2), List.of(2, 1)),
                        row("quoted", false, List.of(1), List.of("1")),
                        row("swapped", false, List.of(Map.of("a", 1, "b", 2)), List.of(Map.of("a", 2, "b", 1))),
                        row("reversed", false, List.of(path(1, 2)), List.of(path(2, 1))),
                        new Duel.Row("later", 1, false, call -> List.of(0), call -> List.of(call))));

        assertThatThrownBy(duel::check)
                .hasMessageContainingAll("repeated", "sorted", "quoted", "swapped", "reversed", "later")
                .hasMessageNotContaining("shuffled");
    }

    @Test
    void ignoresTheWidthOfNumbersAndRoundingOfDoubles() {
        assertThat(Canonical.of(List.of(7, 0.1 + 0.2, path(1L, 2L)), true))
                .isEqualTo(Canonical.of(List.of(BigInteger.valueOf(7), 0.3, new Object[] {1, 2}), true));
        assertThat(Canonical.of(List.of(0.3000001), true)).isNotEqualTo(Canonical.of(List.of(0.3), true));
    }

    private static Duel.Row row(String name, boolean ordered, List<?> ours, List<?> theirs) {
        return new Duel.Row(name, 1, ordered, call -> ours, call -> theirs);
    }

    private static Path path(Object first, Object second) {
        return MutablePath.make().extend(first, Set.of()).extend(second, Set.of());
    }
}
