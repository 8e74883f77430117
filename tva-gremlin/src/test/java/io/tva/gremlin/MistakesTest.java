package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A misspelt lifecycle key, or a source's option on a step, is refused and not ignored. */
class MistakesTest extends Example {
    private List<GraphTraversalSource> sources() {
        return List.of(
                g,
                g.asOf(30),
                g.between(null, null),
                g.withStrategies(ReadOnlyStrategy.instance()),
                new GraphTraversalSource(graph));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "values('~strat')",
                "values('ip', '~Start')",
                "properties('~strat')",
                "valueMap('~strat')",
                "elementMap('~strat')",
                "propertyMap('~strat')",
                "has('~strat')",
                "hasNot('~strat')",
                "has('~strat', gt(1)).out()",
                "has('phone', '~strat', 1)",
                "order().by('~strat')",
                "project('t').by('~strat')",
                "group().by(label).by('~strat')",
                "dedup().by('~strat')",
                "path().by('~strat')",
                "valueMap('~start').select('~strat')",
                "properties('~start').hasKey('~strat')",
                "format('%{~strat}')",
                "where(out().not(has('~strat', 1)))",
                "values('~startTime')"
            })
    void aMisspeltKeyIsRefusedEvenIfNothingReachesIt(String steps) {
        for (GraphTraversalSource source : sources()) {
            assertThatThrownBy(() -> Scripted.results(source, "g.V('none')." + steps))
                    .hasMessageContaining("Did you mean '~start'?");
        }
    }

    @Test
    void soItIsInTheStructureApi() {
        assertThatThrownBy(() -> g.V("bob").next().property("~verison"))
                .hasMessageContaining("Did you mean '~version'?");
    }

    @Test
    void aMapMayHaveKeysOfItsOwnWithATilde() {
        assertThat(Scripted.results(g, "g.V('bob').project('~ends').by(id).select('~ends')"))
                .hasToString("[bob]");
        assertThat(Scripted.results(g, "g.inject(['~from': 1, '~id': 2]).select('~from', '~id').count(local)"))
                .hasToString("[2]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"asOf", "asOfVersion", "between", "createdIn", "commitTime", "commitInfo", "as_of"})
    void anOptionOfTheSourceIsRefusedOnAStep(String option) {
        for (String query : List.of(
                "g.V('bob').with(OPTION, 1).out()",
                "g.V().has('ip', 'NY').with(OPTION, 1)",
                "g.V().valueMap().with(OPTION)",
                "g.V('bob').where(values('ip').with(OPTION, 1))",
                "g.addV().with(OPTION, 1)",
                "g.V('none').call('tva.history').with(OPTION, 1)")) {
            for (GraphTraversalSource source : sources()) {
                assertThatThrownBy(() -> Scripted.results(source, query.replace("OPTION", "'" + option + "'")), query)
                        .hasMessageContaining("is an option of the source");
            }
        }
        assertThatThrownBy(() -> g.V().count().with(option, 1)).hasMessageContaining("is an option of the source");
    }
}
