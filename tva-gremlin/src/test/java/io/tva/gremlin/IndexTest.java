package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexTest {
    private static final Map<String, String> ON_NAME = Map.of("key", "name", "type", "vertex");

    @Test
    void anIndexIsChosenSurvivesReopeningAndMakesNoVersion(@TempDir java.nio.file.Path directory) {
        try (TvaGraph graph = TvaGraph.open(directory)) {
            graph.addVertex("name", "ada");
            graph.tx().commit();
            assertThat(graph.traversal().call("tva.index.create", ON_NAME).toList())
                    .containsExactly(ON_NAME);
            assertThat(graph.store().snapshot().version()).isEqualTo(1);
        }
        try (TvaGraph graph = TvaGraph.open(directory)) {
            TvaTraversalSource g = graph.traversal();
            graph.store().indexes().awaitBuilds();
            assertThat(g.call("tva.index.list").toList()).containsExactly(ON_NAME);
            assertThat(g.V().has("name", TextP.startingWith("ad")).explain().prettyPrint(1000))
                    .contains("index(name)");
            assertThat(g.V().has("name", TextP.startingWith("ad"))
                            .values("name")
                            .toList())
                    .containsExactly("ada");

            g.dropIndex("name", "vertex").iterate();
            assertThat(g.V().has("name", "ada").explain().prettyPrint(1000)).doesNotContain("index(name)");
        }
        try (TvaGraph graph = TvaGraph.open(directory)) {
            assertThat(graph.traversal().call("tva.index.list").toList()).isEmpty();
        }
    }

    @Test
    void anIndexBuiltBesideAWriterMissesNothing() throws Exception {
        try (TvaGraph graph = TvaGraph.open()) {
            CountDownLatch halfway = new CountDownLatch(10_000);
            CompletableFuture<?> writer =
                    CompletableFuture.runAsync(() -> IntStream.range(0, 20_000).forEach(i -> {
                        graph.addVertex("name", "n" + i % 1000);
                        graph.tx().commit();
                        halfway.countDown();
                    }));
            halfway.await();
            graph.traversal().call("tva.index.create", ON_NAME).iterate();
            writer.get();
            graph.tx().rollback();

            assertThat(IntStream.range(0, 1000)
                            .mapToObj(i -> graph.traversal()
                                    .V()
                                    .has("name", "n" + i)
                                    .count()
                                    .next()))
                    .containsOnly(20L);
        }
    }

    @Test
    void numbersThatGremlinComparesAsFloatsAreFound() {
        try (TvaGraph graph = TvaGraph.open()) {
            graph.traversal().call("tva.index.create", Map.of("key", "n")).iterate();
            List.of(16_777_217, 16_777_216f, -0.0, 0, Double.NaN).forEach(n -> graph.addVertex("n", n));
            graph.tx().commit();

            for (Object operand : List.of(16_777_217, 16_777_216f, 0, -0.0, Double.NaN)) {
                assertThat(graph.traversal().V().has("n", operand).toList())
                        .isEqualTo(graph.traversal()
                                .V()
                                .filter(v -> P.eq(operand).test(v.get().value("n")))
                                .toList());
            }
        }
    }

    @Test
    void everyJavaTimeTypeIsLookedUpAndFoundAsAScanFindsIt() {
        List<Object> values = new ArrayList<>();
        for (int i = -2; i <= 2; i++) {
            ZonedDateTime time = ZonedDateTime.parse("2024-03-01T12:00:00.5Z")
                    .plusMonths(7L * i)
                    .plusNanos(i)
                    .withZoneSameInstant(ZoneOffset.ofHours(5 * i));
            values.addAll(List.of(
                    time,
                    time.toInstant(),
                    time.toOffsetDateTime(),
                    time.toLocalDateTime(),
                    time.toLocalDate(),
                    time.toLocalTime(),
                    time.toOffsetDateTime().toOffsetTime(),
                    time.getOffset(),
                    Year.from(time),
                    YearMonth.from(time),
                    MonthDay.from(time),
                    Duration.ofMillis(700L * i),
                    Period.of(0, i, 1)));
        }
        try (TvaGraph graph = TvaGraph.open()) {
            TvaTraversalSource g = graph.traversal();
            g.createIndex("t", "vertex").iterate();
            values.forEach(value -> graph.addVertex("t", value));
            graph.tx().commit();
            for (Object value : values) {
                for (P<Object> test : List.of(P.eq(value), P.gt(value), P.lte(value), P.within(value, values.get(4)))) {
                    assertThat(g.V().has("t", test).explain().prettyPrint(1000)).contains("index(t)");
                    assertThat(g.V().has("t", test).values("t").toList())
                            .as("%s", test)
                            .isEqualTo(values.stream().filter(test).toList());
                }
            }
        }
    }

    @Test
    void badCallsAreRefusedByName() {
        try (TvaGraph graph = TvaGraph.open()) {
            TvaTraversalSource g = graph.traversal();

            assertThatThrownBy(() -> g.call("tva.index.create").next())
                    .hasMessageContaining("key must name a stored property");
            assertThatThrownBy(() -> g.call("tva.index.create", Map.of("key", "k", "type", "node"))
                            .next())
                    .hasMessageContaining("'vertex' or 'edge'");
            assertThatThrownBy(() -> g.call("tva.index.drop", ON_NAME).next())
                    .hasMessageContaining("no vertex index on 'name'");
        }
    }
}
