package io.tva.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.bench.data.Events;
import io.tva.bench.data.History;
import io.tva.bench.sql.DuckDb;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks the sides that overTime is compared with. */
class SeriesSuiteTest {
    @Test
    void theSqlCountsWhatTheViewsCount() throws Exception {
        Events events = new Events(2000);
        // Starts on an event, which asOf includes and the end of a window does not.
        long first = events.times[10];
        try (TvaGraph graph = TvaGraph.open();
                DuckDb duckDb = new DuckDb(events)) {
            events.into(graph.store());
            List<Object> running = duckDb.prepare(SeriesSuite.RUNNING_COUNT).run(first, Events.DAY, 50);
            List<Object> daily = duckDb.prepare(SeriesSuite.DAILY_COUNT).run(first, Events.DAY, 50);

            assertThat(running).hasSize(50).hasSameSizeAs(daily);
            for (int day = 0; day < 50; day++) {
                long time = first + day * Events.DAY;
                assertThat((Object[]) running.get(day))
                        .containsExactly(
                                time, graph.traversal().asOf(time).E().count().next());
                assertThat((Object[]) daily.get(day))
                        .containsExactly(
                                time,
                                graph.traversal()
                                        .createdIn(time - Events.DAY, time)
                                        .E()
                                        .count()
                                        .next());
            }
        }
    }

    @Test
    void unrelatedCommitsLeaveTheSeriesAsItIs() {
        History busy = SeriesSuite.growingVertex(3, true);
        int end = busy.lastTime() + 1;
        try (TvaGraph withOthers = SeriesSuite.open(busy);
                TvaGraph alone = SeriesSuite.open(SeriesSuite.growingVertex(3, false))) {
            assertThat(withOthers.store().snapshot().version()).isEqualTo(401);
            assertThat(alone.store().snapshot().version()).isEqualTo(101);
            assertThat(SeriesSuite.degreesByLoop(withOthers.traversal(), 0, end))
                    .hasSize(101)
                    .isEqualTo(SeriesSuite.degreesByLoop(alone.traversal(), 0, end));
        }
    }
}
