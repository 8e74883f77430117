package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Queries whose results depend on which equal traversers TinkerPop has merged. Ann uses Bob's phone from 60, so two traversers
 * reach it at once over [60, 70), and one at a time otherwise.
 */
class MergingInRangesTest extends Example {
    private static final String WITH_WINDOWS =
            ".as('r').V('bob').project('r', 'from', 'to').by(select('r')).by('~windowStart').by('~windowEnd')";

    @BeforeEach
    void annToo() {
        g.effective(60)
                .addV("person")
                .property(T.id, "ann")
                .as("a")
                .V("phone")
                .addE("uses")
                .from("a")
                .iterate();
        g.tx().commit();
    }

    @Test
    @SuppressWarnings("unchecked") // The array of strategies is only read.
    void atAMomentItIsTinkerPopsBarriersThatDecide() {
        String query = "g.V().out().optional(dedup()).id()";
        assertThat(Scripted.results(g.asOf(65), query)).hasSize(1);
        assertThat(Scripted.results(g.asOf(65).withoutStrategies(LazyBarrierStrategy.class), query))
                .hasSize(2);
    }

    @Test
    void aSackKeepsTraversersApartInABranchEvenIfNothingReadsIt() {
        String steps = ".inject(3, 1, 3).union(fold().limit(local, 2))";
        assertThat(Scripted.results(g.asOf(65), "g" + steps)).hasToString("[[3, 3]]");
        assertThat(Scripted.results(g.asOf(65), "g.withSack(1)" + steps)).hasToString("[[3, 1]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().out().optional(dedup()).id()",
                "g.V().out().optional(union(identity(), dedup())).id()",
                "g.V().repeat(out().optional(optional(dedup()))).times(1).id()",
                "g.withBulk(false).V().out().barrier().id()",
                "g.withBulk(false).V().outE().inV().has('ip').barrier().id()",
                "g.withSack(1, sum).V().out().barrier().sack()"
            })
    void aRangeIsRefusedOnlyIfEqualTraversersMeet(String query) {
        assertThatThrownBy(() -> Scripted.results(g.between(10, 90), query))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("whether they are merged", "overTime");
        assertExact(query, 10, 60);
        assertExact(query, 70, 90);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().out().optional(dedup()).path().by(id).unfold()",
                "g.V().out().optional(where(__.in().dedup())).id()",
                "g.V('phone').where(__.in().out().optional(dedup())).id()",
                "g.V().local(out().optional(dedup())).id()",
                "g.withSack(1, sum).V().out().barrier().id()"
            })
    void itIsExactWhereMergingCannotShow(String query) {
        assertExact(query, 10, 90);
    }

    private void assertExact(String query, long from, long to) {
        List<?> rows = Scripted.results(g.between(from, to), query + WITH_WINDOWS);
        assertThat(rows).isNotEmpty();
        for (long time = from; time < to; time += 5) {
            OffsetDateTime instant = millis(time);
            List<Object> found = rows.stream()
                    .map(row -> (Map<?, ?>) row)
                    .filter(row -> !instant.isBefore((OffsetDateTime) row.get("from"))
                            && instant.isBefore((OffsetDateTime) row.get("to")))
                    .<Object>map(row -> row.get("r"))
                    .toList();
            assertThat(found)
                    .as("at %d", time)
                    .containsExactlyInAnyOrderElementsOf(Scripted.results(g.asOf(time), query));
        }
    }
}
