package io.tva.gremlin;

import static io.tva.gremlin.Example.millis;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gte;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import io.tva.gremlin.strategy.TvaCommitOptionsStrategy;
import io.tva.gremlin.structure.TransactionConflictException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writing with {@code effective}, and reading what was known when. Ann lives in Oslo from 10, and in Rome from 30. */
class CorrectionsTest extends ServiceFixture {
    @BeforeEach
    void annMoves() {
        vertex("ann").property("city", "Oslo");
        vertex("bob");
        commitAt(10);
        vertex("ann").property("city", "Rome");
        commitAt(30);
    }

    @Test
    void aLateValueHoldsUntilTheNextWriteEvenOneThatChangedNothing() {
        commit(g.effective(50).V("ann").property("city", "Rome"));
        assertThat(cities(g)).containsExactly("Oslo@10", "Rome@30");
        commit(g.effective(40).V("ann").property("city", "Bern"));
        assertThat(cities(g)).containsExactly("Oslo@10", "Rome@30", "Bern@40", "Rome@50");
        assertThat(g.V("ann").values("~start").next()).isEqualTo(millis(50));
    }

    @Test
    void aPeriodIsWrittenOverWhateverWasThere() {
        commit(g.effective(20, 40).V("ann").property("city", "Bern"));
        assertThat(cities(g)).containsExactly("Oslo@10", "Bern@20", "Rome@40");
        commit(g.effective(12, 15).V("ann").drop());
        assertThat(g.asOf(13).V().id().toList()).containsExactly("bob");
        commit(g.with("effective", Arrays.asList(16, null)).V("ann").property("city", "Nice"));
        assertThat(cities(g)).containsExactly("Oslo@10", "Oslo@15", "Nice@16");
    }

    @Test
    void theVersionsThatOneCorrectionBeginsAreDistinct() {
        commit(g.effective(15, 20).V("ann").property("city", "Bern"));
        assertThat(g.V("ann").history().dedup().count().next()).isEqualTo(4);
        assertThat(g.V("ann")
                        .union(__.identity(), __.asOfVersion(3), __.history())
                        .dedup()
                        .count()
                        .next())
                .isEqualTo(4);
    }

    @Test
    void whatWasStoredAndWhatWasKnownNeverChange() {
        Instant before = ((OffsetDateTime) g.commits().tail().select("recorded").next()).toInstant();
        while (!Instant.now().isAfter(before.plusMillis(1))) {
            Thread.onSpinWait();
        }
        commit(g.effective(20).V("ann").property("city", "Bern"));
        assertThat(g.asOf(25).V("ann").values("city").next()).isEqualTo("Bern");
        assertThat(g.asOfVersion(1).V("ann").values("city").next()).isEqualTo("Oslo");
        assertThat(g.asOfVersion(3).V("ann").values("city").next()).isEqualTo("Rome");
        for (TvaTraversalSource known : List.of(
                g.knownAtVersion(2), g.knownAt(before), g.knownAtVersion(1).knownAt(before))) {
            assertThat(known.asOf(25).V("ann").values("city").next()).isEqualTo("Oslo");
            assertThat(cities(known)).containsExactly("Oslo@10", "Rome@30");
            assertThat(known.commits().count().next()).isEqualTo(2);
        }
        assertThat(g.knownAtVersion(1)
                        .asOf(10)
                        .V("ann")
                        .current()
                        .values("city")
                        .next())
                .isEqualTo("Oslo");
        assertThat(g.knownAt("2001-01-01").V().toList()).isEmpty();
        Vertex asKnownThen = g.knownAtVersion(2).asOf(25).V("ann").next();
        assertThat(g.asOf(25)
                        .inject(asKnownThen, g.asOf(25).V("ann").next())
                        .barrier()
                        .values("city")
                        .toList())
                .containsExactly("Oslo", "Bern");
    }

    @Test
    void theFeedAndTheCommitsSayWhenACorrectionHolds() {
        commit(g.effective(15, 20).V("ann").property("city", "Bern"));
        assertThat(g.changes(2).toList())
                .singleElement()
                .satisfies(change -> assertThat(change)
                        .containsAllEntriesOf(Map.of(
                                "version", 3L,
                                "time", millis(30),
                                "change", "updated",
                                "before", Map.of("city", "Oslo"),
                                "after", Map.of("city", "Bern"),
                                "effectiveFrom", millis(15),
                                "effectiveTo", millis(20))));
        assertThat(g.commits().tail().next())
                .containsAllEntriesOf(
                        Map.of("effectiveFrom", millis(15), "effectiveTo", millis(20), "verticesUpdated", 1L));
        assertThat(g.commits().select("effectiveFrom").toList()).hasSize(1);
        assertThat(g.call("tva.diff", Map.of("fromVersion", 2)).toList()).isEmpty();
    }

    @Test
    void aDiffMayLeadFromATimeToAVersionAndWorksOnIncomingElements() {
        commit(g.effective(15, 20)
                .V("ann")
                .property("city", "Bern")
                .addE("met")
                .to(__.V("bob"))
                .property(T.id, "e"));
        assertThat(g.call("tva.diff", Map.of("from", 16, "toVersion", 1))
                        .select("change", "id")
                        .toList())
                .containsExactly(Map.of("change", "removed", "id", "e"), Map.of("change", "updated", "id", "ann"));
        assertThat(g.V().diff(10, 16).select("after").toList()).containsExactly(Map.of("city", "Bern"));
        assertThat(g.asOf(16).E().diff(16, null).select("change").toList()).containsExactly("removed");
        assertThat(g.V("ann")
                        .history()
                        .as("v")
                        .diff(null, __.select("v").values("~start"))
                        .count()
                        .next())
                .isEqualTo(4);
        refused(() -> g.V().id().diff(10, 20), "tva.diff takes a vertex or an edge");
    }

    @Test
    void aVersionSaysWhoMadeItAndWhatEndedIt() {
        commit(g.effective(20)
                .with("commitInfo", Map.of("who", "clerk"))
                .V("ann")
                .property("city", "Bern"));
        assertThat(g.V("ann").history().values("~version").toList()).containsExactly(1L, 3L, 2L);
        assertThat(g.V("ann").history().values("~endVersion").toList()).containsExactly(3L, 2L);
        assertThat(g.V("ann").history().values("~info").toList())
                .containsExactly(Map.of(), Map.of("who", "clerk"), Map.of());
        assertThat(g.asOf(20).V("ann").values("~recorded").next())
                .isEqualTo(g.commits().tail().select("recorded").next());
        assertThat(g.between(null, null)
                        .V()
                        .has("~recorded", gte("2020-01-01"))
                        .has("~version", 3)
                        .values("city")
                        .toList())
                .containsExactly("Bern");
    }

    @Test
    void aTransactionReadsItsOwnWritesAtItsTime() {
        TvaTraversalSource late = g.effective(20);
        Vertex ann = late.V("ann").next();
        late.addV().property(T.id, "cy").addE("met").from(ann).iterate();
        assertThat(late.V("cy").in().values("city").toList()).containsExactly("Oslo");
        assertThat(late.V("ann").values("~start", "~end").toList()).containsExactly(millis(10), millis(30));
        assertThat(late.V().has("~version", 1).id().toList()).containsExactlyInAnyOrder("ann", "bob");
        assertThat(late.V().has("~start", 10).id().toList()).containsExactlyInAnyOrder("ann", "bob");
        assertThat(late.bfs("ann").count().next()).isEqualTo(2);
        g.tx().commit();
        assertThat(g.asOf(20).V("cy").inE().values("~start").toList()).containsExactly(millis(20));
    }

    @Test
    void aReadAtAnEffectiveTimeLeavesTheTransactionInThePresent() {
        assertThat(g.effective(20).V("ann").values("city").next()).isEqualTo("Oslo");
        assertThat(g.effective(20)
                        .withSack("")
                        .V("ann")
                        .sack(Operator.assign)
                        .by("city")
                        .sack()
                        .next())
                .isEqualTo("Oslo");
        assertThat(g.effective(5).V().toList()).isEmpty();
        g.effective(20).addV().explain();
        assertThat(g.V("ann").values("city").next()).isEqualTo("Rome");
        assertThatThrownBy(() -> g.effective(20).V("ann").next().property("a", 1))
                .hasMessageContaining("g.effective(t).V(v)");
    }

    @Test
    void anElementThatOnlyACorrectionKnowsIsNotTakenForALaterOne() {
        commit(g.effective(12, 18).addV().property(T.id, "brief").property("city", "Bern"));
        Vertex brief = g.effective(15).V("brief").property("a", 1).next();
        g.tx().commit();
        commit(g.addV().property(T.id, "later").property("city", "Nice"));
        assertThat(brief.values("city")).isExhausted();
    }

    @Test
    void aLateMergeLooksItsKeyUpInTheIndex() {
        g.createIndex("city", "vertex").iterate();
        commit(g.effective(15, 20).V("bob").property("city", "Oslo"));
        assertThat(g.effective(16).mergeV(Map.of("city", "Oslo")).id().toList())
                .containsExactlyInAnyOrder("ann", "bob");
        assertThat(g.effective(16).V().has("city", "Oslo").explain().toString()).contains("index(city)");
        assertThat(g.asOf(16).V().has("city", "Oslo").explain().toString()).contains("index(city)");
    }

    @Test
    void aCorrectionConflictsWithAWriteAtAnotherTime() {
        g.effective(15).V("ann").property("city", "Bern").iterate();
        CompletableFuture.runAsync(() -> commit(g.V("ann").property("age", 1)), task -> new Thread(task).start())
                .join();
        assertThatThrownBy(g.tx()::commit).isInstanceOf(TransactionConflictException.class);
    }

    @Test
    void aDropInFrontOfLaterWritesIsRefusedAndStoresNothing() {
        assertThatThrownBy(() -> commit(g.effective(20).V("ann").drop()))
                .isInstanceOf(CorrectionRefusedException.class)
                .hasMessageContainingAll("ann", "00:00:00.030Z");
        assertThat(g.commits().count().next()).isEqualTo(2);
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatMakesNoSenseIsRefused() {
        refused(() -> g.effective("2999-01-01").addV(), "2999");
        refused(() -> g.effective("2999-01-01").V(), "2999");
        refused(() -> g.effective(20, 20).addV(), "is empty");
        refused(() -> g.effective(null, 20).addV(), "only 'to' may be null");
        refused(() -> g.effective("soon").addV(), "effective", "soon");
        refused(() -> g.effective(20).with("commitTime", 40).addV(), "either effective or commitTime");
        refused(() -> g.with("effective", 20).with("asOf", 20).V(), "one view");
        refused(() -> g.effective(20).knownAtVersion(1).V(), "read-only");
        refused(() -> g.effective(20).V().count().overTime(), "overTime", "effective");
        refused(
                () -> g.effective(20)
                        .withoutStrategies(TvaCommitOptionsStrategy.class)
                        .addV(),
                "TvaCommitOptionsStrategy");
        refused(() -> g.with("known_at", 20).V(), "Did you mean 'knownAt'?");
        refused(() -> g.V().with("effective", 20), "option of the source");
        refused(
                () -> g.with("knownAt", "2020-01-01").with("knownAtVersion", 1).V(),
                "either knownAt or knownAtVersion");
        refused(() -> g.knownAtVersion(1).addV(), "knownAtVersion(1)", "read-only");
        refused(() -> g.knownAtVersion(1).V().current().property("a", 1), "read-only");
        refused(() -> g.knownAtVersion(1).asOfVersion(2).V(), "version 2 was not known yet");
        refused(() -> g.knownAtVersion(3).V(), "does not exist yet");
        refused(() -> g.knownAt(Instant.now().getEpochSecond() + 1).V(), "looks like seconds");
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
        g.effective(20).addV().iterate();
        refused(() -> g.effective(21).addV(), "00:00:00.021Z");
        refused(() -> g.effective(21).V(), "already writes at another time");
        g.tx().rollback();
        g.addV().iterate();
        assertThatThrownBy(() -> g.effective(20).addV().iterate()).hasMessageContaining("ffective");
    }

    private void commit(Traversal<?, ?> write) {
        write.iterate();
        g.tx().commit();
    }

    private static List<String> cities(TvaTraversalSource g) {
        return g.V("ann")
                .history()
                .toStream()
                .map(ann -> ann.value("city") + "@"
                        + ann.<OffsetDateTime>value("~start").toInstant().toEpochMilli())
                .toList();
    }
}
