package io.tva.cli.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversal;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is built without Groovy is what Groovy would have built. */
class SimpleTraversalTest {
    private static final List<String> ARGUMENTS = List.of(
            "",
            "'a'",
            "1",
            "[1, 2]",
            "out()",
            "gt(1)",
            "local",
            "'a', 'b'",
            "'a', gt(1)",
            "id, 'a'",
            "1, 2",
            "true, 'a'");

    private static final int SCRIPTS_AT_ONCE = 250;

    private final TvaGraph graph = TvaGraph.open();

    @AfterEach
    void close() {
        graph.close();
    }

    private static Stream<String> calls(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .map(Method::getName)
                .distinct()
                .sorted()
                .flatMap(name -> ARGUMENTS.stream().map(arguments -> name + "(" + arguments + ")"));
    }

    private void assertSameAsGroovy(List<String> scripts) {
        for (int from = 0; from < scripts.size(); from += SCRIPTS_AT_ONCE) {
            List<String> batch = scripts.subList(from, Math.min(scripts.size(), from + SCRIPTS_AT_ONCE));
            Iterator<?> byGroovy =
                    new Scripts(graph, new PrintWriter(Writer.nullWriter())).run("[" + String.join(",", batch) + "]");
            for (String script : batch) {
                Traversal.Admin<?, ?> expected = ((Traversal<?, ?>) byGroovy.next()).asAdmin();
                Traversal.Admin<?, ?> built = SimpleTraversal.build(script, graph.traversal())
                        .orElseThrow()
                        .asAdmin();
                assertThat(built.getBytecode().toString())
                        .as(script)
                        .isEqualTo(expected.getBytecode().toString());
                assertThat(built.getSteps().stream().map(Object::getClass).toList())
                        .as(script)
                        .isEqualTo(expected.getSteps().stream()
                                .map(Object::getClass)
                                .toList());
            }
        }
    }

    @Test
    void everyMethodWithEveryKindOfArgument() {
        List<String> scripts = new ArrayList<>();
        calls(TvaTraversalSource.class).forEach(call -> scripts.addAll(List.of("g." + call, "g." + call + ".V()")));
        calls(TvaTraversal.class).forEach(call -> scripts.add("g.V().order()." + call));
        calls(__.class).forEach(call -> scripts.add("g.V().local(" + call + ")"));
        calls(TextP.class).forEach(call -> scripts.add("g.V().is(" + call + ")"));
        scripts.removeIf(
                script -> SimpleTraversal.build(script, graph.traversal()).isEmpty());
        assertThat(scripts).hasSizeGreaterThan(500);
        assertSameAsGroovy(scripts);
    }

    @Test
    void literalsHaveGroovysTypes() {
        String script =
                "g.inject(0, -2147483648, 2147483648, 7L, -1.10, 'a\"$b', \"it's\", '', [[], true], T.label, desc, keys, values, local)";
        assertThat(SimpleTraversal.build(script, graph.traversal())
                        .orElseThrow()
                        .toList())
                .isEqualTo(new Scripts(graph, new PrintWriter(Writer.nullWriter()))
                        .run("[" + script + ".toList()]")
                        .next());
        assertSameAsGroovy(
                List.of("g.asOf(5).V(1).\n  out('a',\n 'b')\n  .where(__.in().has('n', gt(1).and(lt(3)))).limit(2)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.addV().iterate()",
                "g.addV().next()",
                "g.addV(); g.V()",
                "g.V()\ng.V()",
                "g.tx().commit()",
                "g.asOf(1)",
                "g.V(010)",
                "g.V(1e3)",
                "g.V(1..3)",
                "g.V(1 - 2)",
                "g.V(1\n-2)",
                "g.V(null)",
                "g.V(\"$x\")",
                "g.V('a\\n')",
                "g.V('''a''')",
                "g.V(bob)",
                "g.V([a: 1])",
                "g.V(1,)",
                "g.V().outt()",
                "graph.V()"
            })
    void anythingElseIsLeftToGroovyAndNothingHasRun(String script) {
        assertThat(SimpleTraversal.build(script, graph.traversal())).isEmpty();
        assertThat(graph.traversal().V().toList()).isEmpty();
    }
}
