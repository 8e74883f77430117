package io.tva.bench.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryCompilerTest {
    @TempDir
    Path scratch;

    @Test
    void compilesBothListsAndBuildsANewTraversalOnEachCall() throws Exception {
        List<WrittenQuery> queries =
                new ArrayList<>(WrittenQuery.parse("q", "# Counts\n\ng.V().has('age',gt(30)).count()"));
        assertThat(queries).containsExactly(new WrittenQuery("q01", "Counts", "g.V().has('age',gt(30)).count()"));
        queries.addAll(WrittenQuery.everyday());
        queries.addAll(WrittenQuery.variations());

        List<QueryCompiler.Compiled> compiled = QueryCompiler.compile(queries, scratch);

        GraphTraversalSource g = TinkerFactory.createModern().traversal();
        assertThat(compiled).hasSameSizeAs(queries);
        assertThat(compiled.get(0).apply(g).toList()).isEqualTo(List.of(2L));
        assertThat(compiled.get(0).apply(g).toList()).isEqualTo(List.of(2L));
    }

    @Test
    void refusesALineThatIsNotGremlin() {
        assertThatThrownBy(() -> QueryCompiler.compile(WrittenQuery.parse("q", "g.V().outt()"), scratch))
                .hasMessageStartingWith("g.V().outt() is not Gremlin");
    }
}
