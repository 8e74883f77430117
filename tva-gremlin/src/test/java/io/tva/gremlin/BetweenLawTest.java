package io.tva.gremlin;

import static io.tva.gremlin.dsl.__.in;
import static io.tva.gremlin.dsl.__.not;
import static io.tva.gremlin.dsl.__.out;
import static io.tva.gremlin.dsl.__.outE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For every t in [a, b), the paths whose final window contains t are the paths that asOf(t) returns. */
class BetweenLawTest {
    private static final List<Function<TvaTraversalSource, GraphTraversal<?, ?>>> QUERIES = List.of(
            g -> g.V(),
            g -> g.E().has("w", 1),
            g -> g.V().out().has("n", 1).in("a"),
            g -> g.V(0, 1).bothE().has("w", P.gt(0)).otherV(),
            g -> g.E().bothV(),
            g -> g.V(0).both().both().simplePath(),
            g -> g.V(0).repeat(out()).times(2).emit(),
            g -> g.V().outE().inV().hasId(1),
            g -> g.V(0).out().V(1).out(),
            g -> g.V(0).out().values("n").E(),
            g -> g.V(0, 1).as("a").out().select("a").in(),
            g -> g.V().as("a").out().as("b").select("a", "b").select("a").outE(),
            g -> g.V().where(out("a").has("n", 1)).outE(),
            g -> g.V().where(outE().values("w").is(2)),
            g -> g.V().not(out("b")),
            g -> g.V().or(out("b"), in("b")),
            g -> g.V().and(out(), not(in("a").where(out("b")))),
            g -> g.V().optional(out("b")),
            g -> g.V().coalesce(out("b"), in("b"), outE().inV()),
            g -> g.V().choose(out("b"), in(), out()),
            g -> g.V(0).repeat(out().simplePath()).until(out("b")),
            g -> g.V(0).until(out("b")).repeat(out().simplePath()),
            g -> g.V().as("a").out().as("b").where(as("b").out().as("a")),
            g -> g.V().as("a").out().out().where(P.eq("a")),
            g -> g.V().match(as("a").out().as("b"), as("b").out().as("a")).select("b"),
            g -> g.V().union(out(), outE().inV()).properties("n").element(),
            g -> g.withStrategies(
                            SubgraphStrategy.build().vertices(not(out("b"))).create())
                    .V()
                    .out());

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void holdsAtEveryInstant(long seed) {
        Random random = new Random(seed * 104_729);
        try (RandomGraph history = new RandomGraph(random, TvaGraph.open(), 30)) {
            long from = random.nextInt(8);
            long to = history.lastTime + 3 - random.nextInt(8);
            int compared = 0;
            for (Function<TvaTraversalSource, GraphTraversal<?, ?>> query : QUERIES) {
                List<Path> inRange =
                        query.apply(history.g.between(from, to)).path().toList();
                for (long time = from; time < to; time++) {
                    OffsetDateTime instant = Example.millis(time);
                    List<String> expected =
                            describe(query.apply(history.g.asOf(time)).path().toStream());
                    assertThat(describe(inRange.stream().filter(path -> contains(path.head(), instant))))
                            .as("%s at %d", query.apply(history.g), time)
                            .isEqualTo(expected);
                    compared += expected.size();
                }
                assertThat(query.apply(history.g.between(from, to)).count().next())
                        .isEqualTo(inRange.size());
            }
            assertThat(compared).isGreaterThan(1000);
        }
    }

    private static boolean contains(Element last, OffsetDateTime instant) {
        return !last.<OffsetDateTime>value("~windowStart").isAfter(instant)
                && last.<OffsetDateTime>value("~windowEnd").isAfter(instant);
    }

    private static List<String> describe(Stream<Path> paths) {
        return paths.map(path -> path.objects().stream()
                        .map(BetweenLawTest::describe)
                        .toList()
                        .toString())
                .sorted()
                .toList();
    }

    private static String describe(Object object) {
        return object instanceof Vertex || object instanceof Edge
                ? object + "@" + ((Element) object).value("~version")
                : object.toString();
    }
}
