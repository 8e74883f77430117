package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A strategy that hides vertex properties does not hide the lifecycle keys. Both here show only the phone in NY, without its ip. */
class HiddenPropertiesTest extends Example {
    private static final SubgraphStrategy SUBGRAPH = SubgraphStrategy.build()
            .vertices(__.has("ip", "NY"))
            .vertexProperties(__.has("public"))
            .create();
    private static final PartitionStrategy PARTITION = PartitionStrategy.build()
            .partitionKey("ip")
            .readPartitions("NY")
            .includeMetaProperties(true)
            .create();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V().values('~endVersion')                            | [3]
            g.V().values('ip', '~version')                         | [1]
            g.V().properties('~endVersion').value()                | [3]
            g.V().valueMap('ip', '~endVersion')                    | [{~endVersion=[3]}]
            g.V().project('ip', 'end').by('ip').by('~endVersion')  | [{end=3}]
            g.V().where(values('~end')).values('ip')               | []
            g.V().where(values('~end')).id()                       | [phone]
            """)
    void aSubgraphShowsThem(String query, String expected) {
        assertThat(Scripted.results(g.between(10, 90).withStrategies(SUBGRAPH), query))
                .hasToString(expected);
        assertThat(Scripted.results(g.asOf(20).withStrategies(SUBGRAPH), query)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V().project('end').by('~windowEnd')      | [{end=1970-01-01T00:00:00.050Z}]
            g.V().elementMap('~endVersion')            | [{id=phone, label=phone, ~endVersion=3}]
            g.V().has('~endVersion', 3).id()           | [phone]
            """)
    void aPartitionShowsThemToTheStepsThatItDoesNotFilter(String query, String expected) {
        GraphTraversalSource partition = g.between(10, 90).withStrategies(PARTITION);
        assertThat(Scripted.results(partition, query)).hasToString(expected);
        assertThat(Scripted.results(partition.withStrategies(SUBGRAPH), query)).hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"values('~end')", "properties('~end')", "valueMap('~end')", "where(values('~end'))"})
    void aPartitionRefusesTheOthers(String step) {
        assertThatThrownBy(() -> Scripted.results(g.asOf(20).withStrategies(PARTITION), "g.V()." + step))
                .hasMessageContainingAll("would hide ~end", "elementMap()");
    }
}
