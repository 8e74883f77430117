package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A time in any form is compared as a time wherever it meets one, and a number that is a slip is refused. */
class TimeOperandsTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @BeforeEach
    void vertexOneInJanuaryAndTwoInMarch() {
        for (int id = 1; id <= 2; id++) {
            g.with("commitTime", id == 1 ? "2025-01-10" : "2025-03-14")
                    .addV()
                    .property(T.id, id)
                    .property("text", "2025-02-01")
                    .iterate();
            g.tx().commit();
        }
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().where(values('~start').max().is(gte(TIME)))",
                "g.V().as('v').values('~start').order().is(gte(TIME)).select('v')",
                "g.V().as('v').values('~start').as('t').select('v').where(select('t').is(P.not(lt(TIME))))",
                "g.V().where(project('t').by('~start').select('t').is(between(TIME, '2026-01-01')))",
                "g.V().where(valueMap('~start').select('~start').unfold().is(gt(TIME)))",
                "g.V().where(elementMap('~start').select(values).unfold().is(typeOf(GType.DATETIME).and(gt(TIME))))",
                "g.V().where(values('~start').choose(gt(TIME), constant(true), constant(false)).is(true))",
                "g.V().choose(values('~start')).option(gt(TIME), identity()).option(Pick.none, discard())",
                "g.V().where(values('~start').fold().all(gt(TIME)))",
                "g.V().where(values('~start').fold().any(gt(TIME)))",
                "g.V().where(values('~start').fold().none(lt(TIME)))",
                "g.V().where(properties('~start').hasValue(gt(TIME)))",
                "g.V().where(properties('~start').value().is(gt(TIME)))",
                "g.inject(TIME).as('t').V().where(gt('t')).by('~start').by()",
                "g.inject(TIME).as('t').V().as('v').where('t', lt('v')).by().by('~start')",
                "g.withSideEffect('t', TIME).V().where(values('~start').where(gt('t')))",
                "g.V().match(__.as('v').values('~start').as('t'), __.as('t').is(gt(TIME))).select('v')",
                "g.V().order().by('~start').where(union(values('~start'), values('~end')).dateAdd(DT.day, 1).is(gt(TIME)))",
                "g.V().until(local(values('~start')).is(gt(TIME))).repeat(out())",
                "g.call('tva.changes').where(select('time').is(gt(TIME))).V(2)",
                "g.call('tva.commits').where(select('time').is(gt(TIME))).V(2)"
            })
    void aTimeIsReadHoweverFarFromItsKey(String query) {
        for (String time :
                List.of("'2025-02-01'", "'2025-02-01 02:00+02:00'", "1738368000000", "datetime('2025-02-01')")) {
            assertThat(Scripted.results(g, query.replaceAll("\\bTIME\\b", time) + ".id()"))
                    .as(time)
                    .isEqualTo(List.of(2));
        }
        String malformed = query.replaceAll("\\bTIME\\b", "'2025-13-01'");
        assertThatThrownBy(() -> Scripted.results(g, malformed)).hasMessageContaining("not an ISO-8601 time");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V().where(values('~start').max().is('2025-03-14')).id()                                     | [2]
            g.V().where(values('~start').max().is(without('2025-03-14', 'x'))).id()                       | [1]
            g.V().choose(values('~start')).option('2025-01-10', id()).option(Pick.none, discard())        | [1]
            g.V(1).union(values('~start'), label()).is('vertex')                                          | [vertex]
            g.V(1).where(values('~start')).values('text').max().is(gt('2025-01'))                         | [2025-02-01]
            g.V().as('a').where(values('~start')).V().where(neq('a')).count()                             | [2]
            """)
    void equalityReadsTimesAndLeavesOtherValuesAlone(String query, String expected) {
        assertThat(Scripted.results(g, query)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1741919460, seconds",
        "1741919460000000, microseconds",
        "1741919460000000000, nanoseconds",
        "2025, a year",
        "20250314, a date",
        "20250110, a date"
    })
    void aNumberThatHitsTheHistoryOnlyInAnotherReadingIsRefused(long number, String reading) {
        for (String query : List.of(
                "g.with('asOf', N).V()",
                "g.with('between', [N, null]).V()",
                "g.with('createdIn', [null, N]).V()",
                "g.V().has('~start', gt(N))",
                "g.V().values('~start').max().is(gt(N))",
                "g.V().call('tva.asOf', [time: N])",
                "g.call('tva.diff', [from: N])",
                "g.call('tva.restore', [time: N])")) {
            assertThatThrownBy(() -> Scripted.results(g, query.replace("N", number + "L")), query)
                    .hasMessageContaining("It looks like " + reading);
        }
        assertThatThrownBy(() -> g.asOf((double) number).V().next()).hasMessageContaining("It looks like " + reading);
    }

    @Test
    void otherNumbersAreMilliseconds() {
        Map.of(
                        0L,
                        0L,
                        2024L,
                        0L,
                        9000L,
                        0L,
                        20251399L,
                        0L,
                        20240314L,
                        0L,
                        Long.MIN_VALUE,
                        0L,
                        Long.MAX_VALUE,
                        2L,
                        999_999_999_999_999L,
                        2L)
                .forEach((time, count) -> assertThat(g.asOf(time).V().count().next())
                        .as("at %d", time)
                        .isEqualTo(count));
    }

    @Test
    void aCounterMayServeAsTime() {
        try (TvaGraph counted = TvaGraph.open()) {
            for (int time : List.of(1, 1500)) {
                counted.traversal().with("commitTime", time).addV().iterate();
                counted.tx().commit();
            }
            for (long later :
                    List.of(1970L, 2025L, 1_000_000L, 19_700_101L, 20_250_314L, 1_000_000_000L, Long.MAX_VALUE)) {
                assertThat(counted.traversal().asOf(later).V().count().next()).isEqualTo(2);
            }
        }
    }
}
