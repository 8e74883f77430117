package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.error.DuplicateKeyException;
import io.tva.gremlin.structure.Erasure;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tags, unique keys, erasure and retention, as Gremlin and the graph offer them. */
class TagsKeysAndErasureTest extends ServiceFixture {
    @BeforeEach
    void threeCommits() {
        vertex("ann").property("city", "Oslo");
        vertex("bob").property("city", "Bonn");
        commitAt(10);
        link("ann", "knows", "bob");
        commitAt(20);
        vertex("ann").property("city", "Rome");
        commitAt(30);
    }

    @Test
    void aTagStandsWhereverAVersionMay() {
        assertThat(g.tag("start", 1).next())
                .isEqualTo(Map.of("name", "start", "version", 1L, "time", Example.millis(10)));
        g.tag("latest").iterate();
        g.tag("alias", "start").iterate();
        assertThat(g.tags().select("name").toList()).containsExactly("alias", "start", "latest");
        assertThat(g.asOfVersion("start").V("ann").values("city").next()).isEqualTo("Oslo");
        assertThat(g.knownAtVersion("start").E().toList()).isEmpty();
        assertThat(g.V("ann").asOfVersion("start").values("city").next()).isEqualTo("Oslo");
        assertThat(g.changes("start").select("version").toList()).containsExactly(2L, 3L);
        assertThat(g.commits().with("version", "latest").select("version").toList())
                .containsExactly(3L);
        assertThat(g.call("tva.diff", Map.of("fromVersion", "start", "toVersion", "latest"))
                        .toList())
                .hasSize(2);
        assertThat(g.restoreVersion("start").next()).containsEntry("edgesRemoved", 1L);
        g.dropTag("alias").iterate();
        refused(() -> g.asOfVersion("alias").V(), "no tag 'alias'");
    }

    @Test
    void aTagThatCannotBeIsRefused() {
        g.tag("start", 1).iterate();
        refused(() -> g.asOfVersion("strat").V(), "no tag 'strat'", "Did you mean 'start'?");
        refused(() -> g.tag("start", 2), "start");
        refused(() -> g.tag("later", 9), "version 9 does not exist yet");
        refused(() -> g.tag("7"), "7");
        refused(() -> g.dropTag("absent"), "absent");
        refused(() -> g.call("tva.tag.create", Map.of("name", 1)), "name takes text");
        refused(() -> g.asOf(10).tag("then"), "read-only");
        refused(() -> g.withStrategies(ReadOnlyStrategy.instance()).dropTag("start"), "read-only");
        vertex("new");
        refused(() -> g.tag("mine"), "Commit first");
        assertThat(g.tags().select("name").toList()).containsExactly("start");
    }

    @Test
    void aPurgePastATagMustBeForced() {
        g.tag("start", 1).iterate();
        assertThatThrownBy(() -> graph.purge(25)).hasMessageContaining("start");
        assertThat(g.asOf(10).V().toList()).hasSize(2);
        graph.purge(25, true);
        assertThat(g.tags().toList()).isEmpty();
        refused(() -> g.asOf(10).V(), "purged");
        refused(() -> g.knownAtVersion(1).V(), "purged");
        refused(() -> g.effective(10).addV(), "purged");
    }

    @Test
    void ofTwoConcurrentMergesOnAUniqueKeyOneGetsAConflictAndItsRetryFindsTheOther() {
        g.createIndex("email", "vertex").with("unique", true).iterate();
        Runnable merge = () -> g.mergeV(Map.of("email", "cy@example.org")).iterate();
        merge.run();
        CompletableFuture.runAsync(
                        () -> {
                            merge.run();
                            g.tx().commit();
                        },
                        task -> new Thread(task).start())
                .join();
        assertThatThrownBy(g.tx()::commit).isInstanceOf(TransactionConflictException.class);
        merge.run();
        g.tx().commit();
        assertThat(g.V().has("email").toList()).hasSize(1);
    }

    @Test
    void aUniqueKeyMayBeForOneLabel() {
        Map<String, Object> index = Map.of("key", "city", "type", "vertex", "unique", true, "label", "office");
        assertThat(g.call("tva.index.create", index).next()).isEqualTo(index);
        assertThat(g.indexes().toList()).containsExactly(index);
        g.addV("office")
                .property("city", "Rome")
                .addV("person")
                .property("city", "Rome")
                .iterate();
        g.tx().commit();
        g.addV("office").property("city", "Rome").iterate();
        assertThatThrownBy(g.tx()::commit)
                .isInstanceOf(DuplicateKeyException.class)
                .hasMessageContaining("Rome");
        refused(() -> g.createIndex("city", "vertex").with("unique", true), "Rome");
        refused(() -> g.createIndex("city", "vertex").with("label", "office"), "only with unique");
        refused(() -> g.createIndex("city", "vertex").with("unique", "yes"), "true or false");
        refused(() -> g.dropIndex("city", "vertex"), "no vertex index on 'city'", "tva.index.list");
        g.call("tva.index.drop", index).iterate();
        assertThat(g.indexes().toList()).isEmpty();
    }

    @Test
    void anErasedVertexLeavesEveryViewAndTheOthersStayThemselves() {
        g.effective(15)
                .V("ann")
                .property("city", "Paris")
                .V("bob")
                .property("city", "Bern")
                .iterate();
        g.tx().commit();
        Vertex ann = vertex("ann");
        Vertex bob = vertex("bob");
        assertThat(graph.erase(ann, "nobody")).isEqualTo(new Erasure(1, 1, List.of("nobody"), List.of()));
        assertThat(g.between(null, null).V().values("city").toList()).containsExactly("Bonn", "Bern");
        assertThat(g.between(null, null).E().toList()).isEmpty();
        assertThat(g.knownAtVersion(3).V().id().toList()).containsExactly("bob");
        assertThat(g.changes(0).select("id").toSet()).containsExactly("bob");
        // Bob now has the handle that Ann had.
        assertThat(ann.values("city")).isExhausted();
        assertThat(bob.<String>value("city")).isEqualTo("Bern");
    }

    @Test
    void anErasureTakesEdgesTooAndRefusesWhatIsUnclear() {
        assertThatThrownBy(() -> graph.erase(List.of("ann", 1.5), List.of()))
                .hasMessageContaining("Nothing was erased");
        vertex("new");
        assertThatThrownBy(() -> graph.erase("ann")).hasMessageContaining("Commit or roll back");
        g.tx().rollback();
        assertThat(graph.erase(g.E().toList())).isEqualTo(new Erasure(0, 1, List.of(), List.of()));
        assertThat(g.V().toList()).hasSize(2);
    }

    @Test
    @Timeout(120)
    void retentionPurgesWhatIsOlder() throws InterruptedException {
        g.with("commitTime", Instant.now().minus(Duration.ofDays(10)))
                .V("ann")
                .property("city", "Nice")
                .iterate();
        g.tx().commit();
        graph.close();
        graph = TvaGraph.open(new MapConfiguration(Map.of(TvaGraph.DIRECTORY, directory, TvaGraph.RETENTION, "PT1S")));
        g = graph.traversal();
        while (!g.call("tva.status").select("horizon").hasNext()) {
            g.tx().rollback();
            Thread.sleep(20);
        }
        assertThat(g.V("ann").history().values("city").toList()).containsExactly("Nice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"90", "90 days", "P0D", "-P1D", "P1DT-23H", "PT", ""})
    void aRetentionThatIsNoPeriodIsRefused(String period) {
        assertThatThrownBy(() -> TvaGraph.open(new MapConfiguration(Map.of(TvaGraph.RETENTION, period))))
                .hasMessageContainingAll("tva.retention", "P90D");
    }
}
