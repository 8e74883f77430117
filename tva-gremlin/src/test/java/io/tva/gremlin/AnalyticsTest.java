package io.tva.gremlin;

import static io.tva.gremlin.Example.millis;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.read.ScanInterruptedException;
import io.tva.gremlin.dsl.__;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The early way from a to c leads through b, and the short one comes later. Then b is dropped. */
class AnalyticsTest extends ServiceFixture {
    @BeforeEach
    void payments() {
        link("a", "pays", "b").property("cost", 1);
        link("d", "knows", "e");
        commitAt(10);
        link("b", "pays", "c").property("cost", 1.5);
        commitAt(20);
        link("c", "pays", "x").property("cost", 0);
        commitAt(20);
        link("a", "pays", "c").property("cost", 9L);
        vertex("b").property("state", "frozen");
        commitAt(30);
        link("c", "pays", "d").property("cost", 2);
        commitAt(40);
        vertex("b").remove();
        commitAt(50);
    }

    @Test
    void createdInIsOneGraphOfTheNewEdgesWithElementsAsLastSeen() {
        assertThat(g.createdIn(20, 31).E().id().toList()).containsExactly("bc", "cx", "ac");
        assertThat(g.with("createdIn", List.of(20, 30)).V("c").in().id().toList())
                .containsExactly("b");
        assertThat(g.createdIn(20, 30).V().has("state").toList()).isEmpty();
        assertThat(g.createdIn(20, null)
                        .V("c")
                        .in()
                        .has("state", "frozen")
                        .values("~start", "~end")
                        .toList())
                .containsExactly(millis(30), millis(50));
        assertThat(g.createdIn(null, null).V("a").out().count().next()).isEqualTo(2);
        assertThat(g.createdIn(50, null).V().id().toList()).containsExactly("a", "d", "e", "c", "x");
        assertThat(g.createdIn(20, 20).V().toList()).isEmpty();
        assertThat(g.asOf(10)
                        .createdIn(40, 41)
                        .V("c")
                        .out()
                        .current()
                        .out()
                        .id()
                        .toList())
                .containsExactly("e");
        refused(() -> g.createdIn(20, 30).V("a").drop(), "createdIn", "read-only");
        refused(() -> g.createdIn(30, 20).V(), "createdIn", "reversed");
    }

    @Test
    void elementsOfDifferentViewsNeverMerge() {
        Vertex whole = g.asOf(40).V("c").next();
        Vertex recent = g.createdIn(35, 41).V("c").next();
        Vertex longer = g.createdIn(25, 41).V("c").next();
        assertThat(g.inject(whole, recent, longer)
                        .barrier()
                        .local(__.inE().count())
                        .toList())
                .containsExactly(2L, 0L, 1L);
        assertThat(recent).isEqualTo(g.createdIn(35, 41).V("c").next());
    }

    @Test
    void algorithmsRunOnTheViewWithItsLabelsAndDirection() {
        assertThat(values(g.bfs("a").with("labels", "pays"))).isEqualTo(Map.of("a", 0L, "c", 1L, "x", 2L, "d", 2L));
        assertThat(values(g.asOf(20).bfs(vertex("c")).with("direction", Direction.IN)))
                .containsExactly(entry("c", 0L), entry("b", 1L), entry("a", 2L));
        assertThat(values(g.asOf(30).sssp("a", "cost")))
                .containsExactly(entry("a", 0.0), entry("b", 1.0), entry("c", 2.5), entry("x", 2.5));
        assertThat(values(g.createdIn(40, 41).wcc()))
                .isEqualTo(Map.of("a", "a", "b", "b", "c", "d", "d", "d", "e", "e", "x", "x"));
        assertThat(g.createdIn(null, null)
                        .pageRank()
                        .select("vertex")
                        .values("state")
                        .toList())
                .containsExactly("frozen");
        assertThat(g.pageRank().select("value").sum().next().doubleValue()).isBetween(1 - 1e-9, 1 + 1e-9);
        assertThat(g.asOf(0).pageRank().toList()).isEmpty();
    }

    @Test
    void aSearchSeesTheTransactionsWritesButNotThoseThatItFeeds() {
        link("e", "knows", "new");
        g.bfs("d").select("vertex").addE("found").to(__.addV()).iterate();
        assertThat(g.E().hasLabel("found").outV().id().toList()).containsExactly("d", "e", "new");
    }

    @Test
    void aSearchGoesOnlyAsFarAsItIsRead() {
        assertThat(values(g.sssp("a", "cost").limit(1))).containsOnlyKeys("a");
        refused(() -> g.sssp("a", "cost"), "'cost' of edge de is missing");
    }

    @Test
    void reachNeedsEachHopToBeLaterAndCountsDroppedEdges() {
        assertThat(values(g.reach("a")))
                .containsExactly(entry("b", millis(10)), entry("c", millis(20)), entry("d", millis(40)));
        assertThat(values(g.reach("a", 11, 40))).containsExactly(entry("c", millis(30)));
        assertThat(values(g.asOf(30).reach("a"))).containsOnlyKeys("b", "c");
        assertThat(values(g.createdIn(15, 45).reach("a", null, 35))).containsExactly(entry("c", millis(30)));
        assertThat(values(g.reach("e").with("direction", "both").with("labels", List.of("knows"))))
                .containsOnlyKeys("d");
        assertThat(g.reach("b", 50, null).toList()).isEmpty();
    }

    @Test
    void underMaxHopsALaterAndShorterRouteLeadsOn() {
        assertThat(lastPath(g.reach("a"))).containsExactly("a", "ab", "b", "bc", "c", "cd", "d");
        assertThat(lastPath(g.reach("a").with("maxHops", 2))).containsExactly("a", "ac", "c", "cd", "d");
        assertThat(values(g.reach("a").with("maxHops", 2))).containsEntry("c", millis(20));
    }

    @Test
    void badCallsAreToldWhatToUse() {
        refused(() -> g.bfs("b"), "tva.bfs source", "no vertex with id b now", "asOf");
        refused(() -> g.reach("nobody"), "tva.reach source", "no vertex with id nobody");
        refused(() -> g.call("tva.bfs"), "needs the parameter 'source'");
        refused(() -> g.bfs(List.of("a")), "source takes one vertex");
        refused(() -> g.call("tva.sssp", Map.of("source", "a")), "'weight'", "tva.bfs");
        refused(() -> g.between(0, 50).wcc(), "tva.wcc", "asOf", "createdIn");
        refused(() -> g.between(0, 50).reach("a"), "tva.reach", "createdIn");
        refused(() -> g.pageRank().with("dampng", 1), "Did you mean 'damping'");
        refused(() -> g.pageRank().with("damping", Double.NaN), "damping takes a number from 0 to 1");
        refused(() -> g.pageRank().with("iterations", 2.5), "iterations takes a whole number");
        refused(() -> g.pageRank().with("iterations", 1L << 40), "up to 1000000");
        refused(() -> g.wcc().with("labels", 3), "labels takes");
        refused(() -> g.bfs("a").with("direction", "up"), "out, in or both");
        refused(() -> g.reach("a").with("maxHops", -1), "maxHops takes");
        refused(() -> g.V().call("tva.wcc"), "starts a traversal");
        SubgraphStrategy part =
                SubgraphStrategy.build().edges(__.hasLabel("pays")).create();
        refused(() -> g.withStrategies(part).wcc(), "SubgraphStrategy");
        Map.<Object, String>of(-1, "is negative", Double.NaN, "is not finite", "1", "is not a number")
                .forEach((weight, fault) -> {
                    g.E("ac").property("cost", weight).iterate();
                    refused(() -> g.sssp("a", "cost"), "edge ac " + fault);
                });
    }

    @Test
    void anInterruptStopsAServiceAsItDoesAnyStep() {
        Thread caller = Thread.currentThread();
        Traversal<?, ?> interrupted = g.pageRank().with("damping", new BigDecimal("0.5") {
            @Override
            public double doubleValue() {
                caller.interrupt();
                return 0.5;
            }
        });
        assertThatThrownBy(interrupted::toList)
                .isInstanceOf(TraversalInterruptedException.class)
                .hasCauseInstanceOf(ScanInterruptedException.class);
    }

    private static List<Object> lastPath(Traversal<?, Map<String, Object>> arrivals) {
        List<Map<String, Object>> rows = arrivals.toList();
        return ((Path) rows.get(rows.size() - 1).get("path"))
                .objects().stream().map(element -> ((Element) element).id()).toList();
    }
}
