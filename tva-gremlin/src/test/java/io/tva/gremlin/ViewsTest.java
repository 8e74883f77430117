package io.tva.gremlin;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewsTest extends Example {
    @Test
    void createdInFindsADroppedEdgeByItsId() {
        assertThat(g.createdIn(0, 100).E("uses").id().toList()).containsExactly("uses");
        assertThat(g.createdIn(0, 100).E().hasId("uses").toList()).hasSize(1);
        assertThat(g.createdIn(30, 100).E("uses").toList()).isEmpty();
    }

    @Test
    void theContractsExampleTable() {
        assertThat(g.asOf(49).V("bob").out().values("ip").toList()).containsExactly("NY");
        assertThat(g.asOf(50).V("bob").out().values("ip").toList()).containsExactly("SG");
        assertThat(g.asOf(70).V("bob").out().toList()).isEmpty();
        assertThat(g.between(0, 50).V("phone").values("ip").toList()).containsExactly("NY");
        assertThat(withWindows(g.between(40, 90).V("bob").out())).containsExactly("NY[40,50)", "SG[50,70)");
        assertThat(g.between(0, 20).V("bob").out().toList()).isEmpty();
        assertThat(g.V("phone")
                        .history()
                        .order()
                        .by("~start", desc)
                        .values("ip")
                        .toList())
                .containsExactly("SG", "NY");
        assertThat(g.asOf(30).V("bob").out().current().values("ip").toList()).containsExactly("SG");
    }

    @Test
    void stockGremlinMeansTheSameAsTheShorthands() {
        GraphTraversalSource plain = new GraphTraversalSource(graph);

        assertThat(plain.with("asOf", 49).V("bob").out().values("ip").toList()).containsExactly("NY");
        assertThat(plain.with("asOfVersion", 3).V("bob").out().values("ip").toList())
                .containsExactly("SG");
        assertThat(plain.with("between", Arrays.asList(null, 50))
                        .V()
                        .values("ip")
                        .toList())
                .containsExactly("NY");
        assertThat(plain.V("phone")
                        .call("tva.asOf", Map.of("version", 1))
                        .values("ip")
                        .toList())
                .containsExactly("NY");
        assertThat(plain.V("phone")
                        .call("tva.between")
                        .with("from", 60)
                        .values("ip")
                        .toList())
                .containsExactly("SG");
        assertThat(plain.call().toList()).contains("tva.asOf", "tva.between", "tva.history", "tva.current");
    }

    @Test
    void theGraphIsEmptyBeforeItsFirstCommitAndCurrentAfterItsLast() {
        assertThat(g.asOf(9).V().toList()).isEmpty();
        assertThat(g.asOfVersion(0).V().toList()).isEmpty();
        assertThat(g.asOf(Long.MAX_VALUE).V().values("ip").toList()).containsExactly("SG");
        assertThat(g.between(50, 50).V().toList()).isEmpty();
    }

    @Test
    void aSourceViewGovernsChildrenAndMidTraversalScans() {
        assertThat(g.asOf(30).inject(1).V("phone").values("ip").toList()).containsExactly("NY");
        assertThat(g.asOf(30).V("bob").map(__.E().count()).toList()).containsExactly(1L);
        assertThat(withWindows(g.between(0, 100).E().V("phone"))).containsExactly("NY[20,50)", "SG[50,70)");
    }

    @Test
    void anElementKeepsItsViewInTheStructureApiAndAfterTheTransaction() {
        Vertex bob = g.asOf(30).V("bob").next();
        g.tx().commit();

        assertThat(bob.edges(Direction.OUT).next().inVertex().<String>value("ip"))
                .isEqualTo("NY");
        assertThat(g.tx().isOpen()).isFalse();
    }

    @Test
    void aShorthandReplacesAnEarlierViewAndNothingElseLosesIt() {
        TvaTraversalSource past = g.between(0, 100).asOf(30);

        assertThat(past.V().values("ip").toList()).containsExactly("NY");
        assertThat(past.withStrategies(OptionsStrategy.build().with("other").create())
                        .V()
                        .values("ip")
                        .toList())
                .containsExactly("NY");
        assertThat(past.tx().<TvaTraversalSource>begin().V().values("ip").toList())
                .containsExactly("NY");
        assertThat(past.union(__.V("phone")).current().values("ip").toList()).containsExactly("SG");
        assertThat(past.withoutStrategies(GValueReductionStrategy.class)
                        .V(GValue.of("v", "phone"))
                        .values("ip")
                        .toList())
                .containsExactly("NY");
        assertThat(g.V().values("ip").toList()).containsExactly("SG");
    }

    @Test
    void viewsDoNotSeeUncommittedWritesButCurrentDoes() {
        g.V("phone").property("ip", "LA").iterate();

        assertThat(g.asOf(Instant.MAX).V("phone").values("ip").toList()).containsExactly("SG");
        assertThat(g.V("phone").history().values("ip").toList()).containsExactly("NY", "SG");
        assertThat(g.asOf(30).V("phone").current().values("ip").toList()).containsExactly("LA");
        assertThat(g.V("phone").values("~start", "~version").toList()).isEmpty();
    }

    @Test
    void aPastValueMayFeedAWriteToThePresent() {
        g.V("phone").property("ip", __.asOf(30).values("ip")).iterate();
        g.tx().commit();

        assertThat(g.V("phone").history().values("ip").toList()).containsExactly("NY", "SG", "NY");
    }

    @Test
    void aChildTraversalMaySupplyTheTime() {
        assertThat(g.between(null, null)
                        .E()
                        .as("e")
                        .inV()
                        .limit(1)
                        .asOf(__.select("e").values("~end"))
                        .values("ip")
                        .toList())
                .containsExactly("SG");
    }

    @Test
    void lifecycleKeysDescribeTheVersionAndAreListedOnlyByName() {
        assertThat(g.asOf(30)
                        .V("phone")
                        .elementMap("~start", "~end", "~version", "~windowStart")
                        .next())
                .isEqualTo(Map.of(
                        T.id, "phone", T.label, "phone", "~start", millis(10), "~end", millis(50), "~version", 1L));
        assertThat(g.V("phone").valueMap("~start", "~end").next()).isEqualTo(Map.of("~start", List.of(millis(50))));
        assertThat(g.V("phone").valueMap().next()).containsOnlyKeys("ip");
        assertThat(g.asOf(30).E().values("~end").toList()).containsExactly(millis(70));
        assertThat(g.V("bob").values("~version").toList())
                .as("edges make no vertex version")
                .containsExactly(1L);
    }

    @Test
    void predicatesOnTimeKeysTakeAnyFormOfTime() {
        TvaTraversalSource all = g.between(null, null);

        assertThat(all.V()
                        .has("~start", P.gte("1970-01-01T00:00:00.050Z"))
                        .values("ip")
                        .toList())
                .containsExactly("SG");
        assertThat(all.V().has("~end", 50).values("ip").toList()).containsExactly("NY");
        assertThat(all.V()
                        .has("~start", P.within(50, Instant.EPOCH))
                        .values("ip")
                        .toList())
                .containsExactly("SG");
        assertThat(all.V().has("~start", P.not(P.between(0, 11))).values("ip").toList())
                .containsExactly("SG");
        assertThat(all.V().where(__.values("~start").is(P.lt(11))).values("ip").toList())
                .containsExactly("NY");
    }

    @Test
    void versionsNeverMergeIntoOneTraverser() {
        assertThat(g.V("phone").history().barrier().values("ip").toList()).containsExactly("NY", "SG");
        assertThat(g.V("phone")
                        .union(__.asOf(10), __.asOf(50), __.identity())
                        .barrier()
                        .values("ip")
                        .toList())
                .containsExactly("NY", "SG", "SG");
        assertThat(g.V("phone")
                        .history()
                        .aggregate("all")
                        .cap("all")
                        .unfold()
                        .values("ip")
                        .toList())
                .containsExactly("NY", "SG");
    }

    @Test
    void dedupCountsVersionsAndPathFiltersGoById() {
        at(80, w -> w.V("phone").as("p").V("bob").addE("uses").to("p"));

        assertThat(g.between(0, 100).V("bob").out().count().next()).isEqualTo(3);
        assertThat(g.between(0, 100)
                        .V("bob")
                        .outE()
                        .inV()
                        .filter(__.identity())
                        .count()
                        .next())
                .isEqualTo(3);
        assertThat(g.between(0, 100).V("bob").out().dedup().count().next()).isEqualTo(2);
        assertThat(g.between(0, 100).V("bob").out().dedup().by(T.id).count().next())
                .isEqualTo(1);
        assertThat(g.between(0, 100).V("bob").out().in().simplePath().toList()).isEmpty();
        assertThat(g.between(0, 100).V("bob").out().in().cyclicPath().toList()).hasSize(3);
    }

    @Test
    void predicatesCompareElementsByIdWhateverTheirViews() {
        Vertex phone = g.V("phone").next();

        assertThat(g.between(0, 100).V().is(phone).values("ip").toList()).containsExactly("NY", "SG");
        assertThat(g.V("phone")
                        .aggregate("now")
                        .asOf(10)
                        .where(P.within("now"))
                        .values("ip")
                        .toList())
                .containsExactly("NY");
        assertThat(g.V("phone").as("now").history().where(P.neq("now")).toList())
                .isEmpty();
    }

    @Test
    void aFilterNarrowsTheWindowToWhenItHolds() {
        assertThat(withWindows(g.between(0, 100).V("bob").where(__.out().has("ip", "SG"))))
                .containsExactly("bob[50,70)");
        assertThat(withWindows(g.between(0, 100).V("bob").not(__.out()))).containsExactly("bob[10,20)", "bob[70,100)");
    }

    @Test
    void onlyHistoryShowsAVersionThatSharesItsTimeWithTheNext() {
        at(80, w -> w.V("phone").property("ip", "LA"));
        at(80, w -> w.V("phone").property("ip", "SF"));

        assertThat(withWindows(g.V("phone").history()))
                .containsExactly("NY[10,50)", "SG[50,80)", "LA[80,80)", "SF[80,)");
        assertThat(g.between(60, null).V("phone").values("ip").toList()).containsExactly("SG", "SF");
        assertThat(g.asOfVersion(5).V("phone").values("ip").toList()).containsExactly("LA");
    }

    @Test
    void historySpansTheLivesOfAReusedId() {
        at(80, w -> w.V("phone").drop());
        at(90, w -> w.addV("tablet").property(T.id, "phone"));

        assertThat(g.V("phone").history().label().toList()).containsExactly("phone", "phone", "tablet");
        assertThat(g.V("phone").asOf(85).toList()).isEmpty();
    }

    @Test
    void multiAndMetaPropertiesAreVersioned() {
        at(80, w -> w.V("bob").property(VertexProperty.Cardinality.list, "mail", "a", "since", 1));
        at(81, w -> w.V("bob").property(VertexProperty.Cardinality.list, "mail", "a"));
        at(82, w -> w.V("bob").properties("mail").has("since").property("since", 2));

        assertThat(g.V("bob")
                        .history()
                        .map(__.properties("mail").id().dedup().count())
                        .toList())
                .containsExactly(0L, 1L, 2L, 2L);
        assertThat(g.V("bob").history().properties("mail").values("since").toList())
                .containsExactly(1, 1, 2);
    }

    @Test
    void settingTheValueThatAKeyHasLeavesNoVersion() {
        at(80, w -> w.V("phone").property("ip", "SG"));

        assertThat(graph.store().snapshot().version()).isEqualTo(4);
    }

    @Test
    void commitInfoIsStoredWithTheCommit() {
        g.with("commitInfo", Map.of("by", "ops"))
                .V("phone")
                .property("ip", "LA")
                .iterate();
        g.tx().commit();

        assertThat(graph.store().snapshot().commitInfo(5)).isEqualTo(Map.of("by", "ops"));
    }

    @Test
    void ioWritesTheViewAndNotThePresent(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("past.xml");
        g.asOf(30).io(file.toString()).write().iterate();

        assertThat(Files.readString(file)).contains("NY", "uses").doesNotContain("SG");
    }

    @Test
    void anIdKeepsItsWidthIsFoundByAnyAndNamesOnlyItsOwnKind() {
        at(
                80,
                w -> w.addV()
                        .property(T.id, 7)
                        .addV()
                        .property(T.id, 8L)
                        .addE("e")
                        .to(__.V(7L))
                        .property(T.id, 7));

        assertThat(g.V(7L, 8).id().toList()).containsExactly(7, 8L);
        assertThat(g.V(g.E(7).next()).toList()).isEmpty();
        assertThatThrownBy(() -> g.addV().property(T.id, 7L).next()).hasMessageContaining("already exists");
    }

    @Test
    void textFindsANumericIdOnlyIfThatTextWasNeverAnId() {
        at(80, w -> w.addV("number").property(T.id, 7).addV("number").property(T.id, 8));
        at(90, w -> w.addV("text").property(T.id, "8"));

        assertThat(g.V("7", "07", 7.0, "8").label().toList()).containsExactly("number", "number", "text");
        assertThat(g.asOf(80).V("8").toList()).isEmpty();
    }

    @Test
    void explainAndProfileShowThePushedDownSteps() {
        Supplier<GraphTraversal<Vertex, ?>> query = () -> g.asOf(30)
                .V()
                .hasLabel("person")
                .out("uses")
                .has("ip", "NY")
                .history()
                .path();
        String plan = "TvaPlanStep(scan(vertex,asOf(1970-01-01T00:00:00.030Z),[~label.eq(person)]) > out[uses]"
                + " > has[ip.eq(NY)] > tva.history > path)";

        assertThat(query.get().explain().prettyPrint(1000)).contains(plan);
        assertThat(query.get().profile().next().getMetrics().stream().map(Metrics::getName))
                .contains(plan);
    }

    @Test
    void aTraversalThatWritesGetsItsFiltersPushedDownToo() {
        assertThat(g.V().hasLabel("person")
                        .out("uses")
                        .has("ip", "NY")
                        .drop()
                        .explain()
                        .prettyPrint(1000))
                .contains(
                        "TvaGraphStep(vertex,now,[~label.eq(person)])", "TvaVertexStep(OUT,[uses],vertex,[ip.eq(NY)])");
    }

    @Test
    void aProfileCountsWhatEachOperationYields() {
        Metrics plan = g.asOfVersion(2)
                .V("bob")
                .out()
                .has("ip", "NY")
                .both()
                .both()
                .values("ip")
                .toLower()
                .dedup()
                .profile()
                .next()
                .getMetrics(0);

        assertThat(plan.getName())
                .isEqualTo("TvaPlanStep(scan(vertex,[bob],asOfVersion(2)) > out > has[ip.eq(NY)] > both > merge > both"
                        + " > values[ip] > ToLowerGlobalStep > dedup)");
        assertThat(plan.getNested().stream()
                        .map(part -> part.getName() + "=" + part.getCount(TraversalMetrics.ELEMENT_COUNT_ID)))
                .startsWith(
                        "scan(vertex,[bob],asOfVersion(2))=1",
                        "out > has[ip.eq(NY)]=1",
                        "both=1",
                        "merge=1",
                        "both=1",
                        "values[ip]=1",
                        "ToLowerGlobalStep=1",
                        "dedup=1");
    }

    @Test
    void anEdgeBetweenTwoVerticesIsLookedUpDirectly() {
        Supplier<GraphTraversal<Vertex, Edge>> query =
                () -> g.asOf(30).V("bob").outE().where(__.inV().hasId("phone"));

        assertThat(query.get().explain().prettyPrint(1000)).contains("towards[phone]");
        assertThat(query.get().id().toList()).containsExactly("uses");
    }
}
