package io.tva.server.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;
import org.junit.jupiter.api.Test;

class GremlinLangTest {
    private final GremlinLang gremlinLang = new GremlinLang(true);
    private final Random random = new Random(1);

    private Object firstResult(String script) {
        return ((Traversal<?, ?>) gremlinLang.evaluate(
                        script, Map.of("g", EmptyGraph.instance().traversal())))
                .next();
    }

    private String literal(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 10)) {
            case 0 -> String.valueOf(random.nextInt(100));
            case 1 -> "'[" + random.nextInt(100) + ":'";
            case 2 -> "[:]";
            case 3 -> "[]";
            case 4 -> "null";
            case 5 -> "[" + literal(depth - 1) + "]";
            case 6 -> "[" + literal(depth - 1) + ", " + literal(depth - 1) + "]";
            case 7 -> "[k" + random.nextInt(100) + ": " + literal(depth - 1) + ", (T.label): 1]";
            case 8 -> "[[" + literal(depth - 1) + "]: " + literal(depth - 1) + "]";
            default -> "{" + literal(depth - 1) + "}";
        };
    }

    @Test
    void literalsMeanWhatTheyMeanToTheStockParser() {
        for (int i = 0; i < 200; i++) {
            String script = "g.inject([" + literal(3) + "])";
            assertThat(firstResult(script))
                    .as(script)
                    .isEqualTo(((Traversal<?, ?>) GremlinQueryParser.parse(script)).next());
        }
    }

    @Test
    void theCacheOfPredictionsIsEmptiedBeforeItPassesItsBound() {
        long before = 0;
        for (int i = 0; i < 1000; i++) {
            String value = "1";
            for (int depth = 0; depth < 30; depth++) {
                value = random.nextBoolean() ? "[" + value + "]" : "{" + value + "}";
            }
            firstResult("g.inject(" + value + ")");
            long size = Arrays.stream(BoundedParser.PREDICTIONS)
                    .flatMap(automaton -> automaton.states.keySet().stream())
                    .mapToLong(state -> state.configs.size())
                    .sum();
            assertThat(size).isLessThanOrEqualTo(BoundedParser.MOST_CONFIGURATIONS);
            if (size < before) {
                return;
            }
            before = size;
        }
        throw new AssertionError("The scripts never filled the cache");
    }
}
