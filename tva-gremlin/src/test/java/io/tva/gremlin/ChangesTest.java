package io.tva.gremlin;

import static io.tva.gremlin.Example.millis;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** tva.diff, tva.changes, tva.commits and tva.restore. */
class ChangesTest extends ServiceFixture {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theSnapshotAtAWithTheDiffAppliedIsTheSnapshotAtB(int seed) {
        Random random = new Random(seed);
        long lastTime = new RandomGraph(random, graph, 60).lastTime;
        for (int round = 0; round < 10; round++) {
            long a = random.nextLong(lastTime + 2);
            long b = random.nextLong(lastTime + 2);
            try (TvaGraph copy = TvaGraph.open()) {
                g.diff(null, a).forEachRemaining(change -> apply(change, copy));
                assertThat(contents(copy.traversal())).isEqualTo(contents(g.asOf(a)));
                g.diff(a, b).forEachRemaining(change -> apply(change, copy));
                assertThat(contents(copy.traversal())).isEqualTo(contents(g.asOf(b)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void theFeedResumesAfterARestartInWholeCommitsThatRebuildEachVersion(int limit) {
        new RandomGraph(new Random(limit), graph, 30).writeSome();
        List<Map<String, Object>> all = g.changes(0).toList();
        List<Map<String, Object>> paged = new ArrayList<>();
        try (TvaGraph copy = TvaGraph.open()) {
            for (long seen = 0; paged.size() < all.size(); ) {
                close();
                open();
                List<Map<String, Object>> page = g.changes(seen, limit).toList();
                Object last = page.get(page.size() - 1).get("version");
                assertThat(page).hasSizeGreaterThanOrEqualTo(Math.min(limit, all.size() - paged.size()));
                assertThat(page)
                        .filteredOn(row -> !row.get("version").equals(last))
                        .hasSizeLessThan(limit);
                page.forEach(change -> apply(change, copy));
                paged.addAll(page);
                seen = (Long) last;
                assertThat(contents(copy.traversal())).isEqualTo(contents(g.asOfVersion(seen)));
            }
            assertThat(contents(copy.traversal())).isEqualTo(contents(g));
        }
        assertThat(paged).isEqualTo(all);
        assertThat(g.changes(graph.store().snapshot().version()).toList()).isEmpty();
    }

    @Test
    void theCountsOfACommitAreThoseOfItsChanges() {
        new RandomGraph(new Random(9), graph, 80).writeSome();
        assertThat(g.commits().toList()).hasSizeGreaterThan(50).allSatisfy(commit -> {
            Map<Object, Object> counted = new HashMap<>(commit);
            counted.replaceAll((key, value) -> key.toString().matches("(vertices|edges).*") ? 0L : value);
            g.changes((Long) commit.get("version") - 1, 1).forEachRemaining(change -> {
                String how = (String) change.get("change");
                String key = (change.get("type").equals("edge") ? "edges" : "vertices")
                        + Character.toUpperCase(how.charAt(0))
                        + how.substring(1);
                counted.put(key, (Long) counted.get(key) + 1);
                assertThat(change.get("time")).isEqualTo(commit.get("time"));
            });
            assertThat(counted).isEqualTo(commit);
            assertThat(g.commits().with("version", commit.get("version")).toList())
                    .containsExactly(commit);
        });
        refused(() -> g.commits(1, null).with("version", 1), "either a version, or from and to");
        refused(() -> g.commits().with("version", 999), "version 999 does not exist yet");
    }

    @Test
    void aChangeToAMetaPropertyAloneShowsInTheDetail() {
        vertex(1).property("name", "Ada");
        commitAt(10);
        vertex(1).property("name").property("since", 2020);
        commitAt(10);
        assertThat(g.call("tva.diff", Map.of("fromVersion", 1)).toList())
                .singleElement()
                .hasToString("{change=updated, type=vertex, id=1, label=vertex, before={name=Ada}, after={name=Ada},"
                        + " afterDetail={name=[{id=null, value=Ada, properties={since=2020}}]}}");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void restoringTheWholeGraphIsOneNewCommitWithItsOwnTimeAndInfo(int seed) {
        RandomGraph random = new RandomGraph(new Random(seed), graph, 60);
        long newest = graph.store().snapshot().version();
        Map<Object, Object> before = contents(g);
        random.writeSome();
        g.with("commitTime", 5000)
                .with("commitInfo", Map.of("why", "undo"))
                .restoreVersion(20)
                .iterate();
        g.tx().commit();
        assertThat(contents(g)).isEqualTo(contents(g.asOfVersion(20)));
        assertThat(contents(g.asOfVersion(newest))).isEqualTo(before);
        assertThat(g.commits(5000, null).select("version", "time", "info").toList())
                .containsExactly(Map.of("version", newest + 1, "time", millis(5000), "info", Map.of("why", "undo")));
    }

    @Test
    void aRestoredVertexGetsBackItsEdgesToTheLiving() {
        vertex("a").property(Cardinality.list, "tag", "x", "since", 1, T.id, 77);
        link("a", "l", "a");
        link("a", "l", "b").property("w", 1);
        link("c", "l", "a");
        commitAt(10);
        g.V("a", "c").drop().iterate();
        commitAt(20);
        Vertex dropped = g.asOf(10).V("a").next();
        refused(() -> g.inject(g.asOf(10).E("ab").next()).restore(10), "Edge ab", "vertex a is gone");
        refused(() -> g.restore(10).with("vertices", "a").with("edges", "ca"), "Edge ca", "vertex c is gone");
        assertThat(graph.engineTransaction().hasWrites()).isFalse();

        assertThat(g.inject(dropped).restore(10).outE().id().toList()).containsExactlyInAnyOrder("aa", "ab");
        assertThat(g.E("ca").toList()).isEmpty();
        assertThat(g.restore(10).with("vertices", List.of("c")).next())
                .containsAllEntriesOf(Map.of("verticesAdded", 1L, "edgesAdded", 1L, "edgesUpdated", 0L));
        commitAt(30);
        assertThat(contents(g)).isEqualTo(contents(g.asOf(10)));
        assertThat(g.diff(10, 30).toList()).isEmpty();
    }

    @Test
    void restoringIncomingElementsLeavesTheRestAlone() {
        link("a", "l", "b").property("w", 1);
        vertex("a").property("n", 1);
        commitAt(10);
        g.V().property("n", 2).property("extra", true).iterate();
        g.E().property("w", 2).iterate();
        link("a", "l", "late");
        link("a", "l", "later");
        commitAt(20);
        assertThat(g.V("a", "late").restore(10).valueMap().toList()).containsExactly(Map.of("n", List.of(1)));
        assertThat(g.V("a").out().id().toList()).containsExactlyInAnyOrder("b", "later");
        assertThat(g.V("b").values("n").next()).isEqualTo(2);
        assertThat(g.E("ab").values("w").next()).isEqualTo(2);
        assertThat(g.E("ab").restoreVersion(1).values("w").next()).isEqualTo(1);
        assertThat(g.restore(10).with("vertices", List.of()).next().values()).containsOnly(0L);
    }

    @Test
    void badCallsAreRefusedAndWriteNothing() {
        vertex("a");
        commitAt(10);
        refused(() -> g.changes(2), "afterVersion", "does not exist yet");
        refused(() -> g.changes(0, 0), "limit takes a whole number from 1 up");
        refused(() -> g.diff("soon", null), "tva.diff from", "ISO-8601");
        refused(() -> g.diff(1, 2).with("toVersion", 1), "either to or toVersion");
        refused(() -> g.commits(2, 1), "reversed");
        refused(() -> g.asOf(10).commits(), "no view");
        refused(() -> g.call("tva.restore"), "either a time or a version");
        refused(() -> g.restore(null), "is not a time");
        refused(() -> g.restore(0).with("vertices", List.of("a", "typo")), "no vertex with id typo");
        refused(() -> g.V().restore(0).with("vertices", "a"), "only at the start");
        refused(() -> g.V().id().restore(0), "takes a vertex or an edge");
        refused(() -> g.asOf(10).V().restore(0), "read-only");
        refused(() -> g.withStrategies(ReadOnlyStrategy.instance()).restore(0), "read-only");
        refused(() -> g.withStrategies(ReadOnlyStrategy.instance()).V().local(__.restore(0)), "read-only");
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
    }

    /** Applies a change as a consumer would, knowing nothing but the map. */
    @SuppressWarnings("unchecked")
    private static void apply(Map<String, Object> change, TvaGraph copy) {
        Object id = change.get("id");
        boolean isEdge = change.get("type").equals("edge");
        if (change.get("change").equals("added") && isEdge) {
            copy.vertices(change.get("outV"))
                    .next()
                    .addEdge(
                            (String) change.get("label"),
                            copy.vertices(change.get("inV")).next(),
                            T.id,
                            id);
        } else if (change.get("change").equals("added")) {
            copy.addVertex(T.id, id, T.label, change.get("label"));
        }
        Element element = isEdge ? copy.edges(id).next() : copy.vertices(id).next();
        if (change.get("change").equals("removed")) {
            element.remove();
            return;
        }
        element.properties().forEachRemaining(property -> property.remove());
        ((Map<String, Object>) change.get("after")).forEach(element::property);
        ((Map<String, List<Map<String, Object>>>) change.getOrDefault("afterDetail", Map.of()))
                .forEach((key, entries) -> {
                    element.property(key).remove();
                    for (Map<String, Object> entry : entries) {
                        Object[] ownId = entry.get("id") == null ? new Object[0] : new Object[] {T.id, entry.get("id")};
                        ((Vertex) element).property(Cardinality.list, key, entry.get("value"), ownId);
                    }
                });
    }

    private static Map<Object, Object> contents(TvaTraversalSource view) {
        Map<Object, Object> contents = new HashMap<>();
        for (Vertex vertex : view.V().toList()) {
            contents.put(
                    vertex.toString(),
                    List.of(
                            vertex.label(),
                            view.V(vertex).properties().elementMap().toList()));
        }
        for (Edge edge : view.E().toList()) {
            contents.put(edge.toString(), view.E(edge).valueMap().next());
        }
        return contents;
    }
}
