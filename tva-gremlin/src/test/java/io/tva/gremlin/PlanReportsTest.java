package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Failure;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.junit.jupiter.api.Test;

/** What a planned traversal says about itself, and the checks that planning must not skip. */
class PlanReportsTest extends Example {
    @Test
    void profileListsABridgedStepOnce() {
        Metrics plan = g.V().count().math("_ + 1").profile().next().getMetrics(0);
        assertThat(plan.getNested())
                .extracting(metrics -> metrics.getName().replaceAll("\\(.*", ""))
                .containsExactly("scan", "count", "MathStep");
    }

    @Test
    void failReportsItsTraversalAndItsTraverser() {
        assertThat(report(g.between(0, 100).V("bob").fail("no"))).contains("> no", "v[bob]", "V(\"bob\").fail(\"no\")");
        assertThat(report(g.V("bob").call("tva.history").fail("no"))).contains("call(\"tva.history\").fail(\"no\")");
        assertThat(report(g.between(0, 100)
                        .V("bob")
                        .out()
                        .choose(__.has("ip"), __.fail("no"))
                        .path()))
                .contains("[v[bob], v[phone]]");
        assertThat(report(g.between(0, 100)
                        .V("bob")
                        .repeat(__.both().choose(__.hasId("bob"), __.fail("no")))
                        .times(3)))
                .containsPattern("Loops +> \\S*1");
        assertThat(report(g.between(0, 100)
                        .V("bob")
                        .repeat(__.both().choose(__.hasId("none"), __.fail("inner")))
                        .times(2)
                        .fail("outer")))
                .contains("> outer");
    }

    @Test
    void aRefusalInARangeNamesTheStepAsItIsWritten() {
        assertThatThrownBy(() -> g.between(0, 100)
                        .V()
                        .format("%{_} %{_}")
                        .by(__.out().id())
                        .by(__.out().count())
                        .toList())
                .hasMessageStartingWith("In a range, format() cannot be exact");
    }

    @Test
    void loopsThatTinkerPopRefusesAreStillRefused() {
        Stream.<Traversal<?, ?>>of(
                        g.V().emit(),
                        g.V().count().repeat(__.count()).times(2),
                        g.V().repeat(__.inject(1).identity().V()).times(2),
                        g.V().until(__.inject(1)).repeat(__.out()))
                .forEach(traversal -> assertThatThrownBy(traversal::toList).isInstanceOf(VerificationException.class));
    }

    @Test
    void aVariableInAFilterTakesItsLatestValue() {
        Traversal.Admin<?, ?> traversal =
                g.V().has("ip", P.eq(GValue.of("wanted", "NY"))).id().asAdmin();
        traversal.getGValueManager().updateVariable("wanted", "SG");
        assertThat(traversal.next()).isEqualTo("phone");
    }

    private static String report(Traversal<?, ?> traversal) {
        return ((Failure) catchThrowable(traversal::toList)).format();
    }
}
