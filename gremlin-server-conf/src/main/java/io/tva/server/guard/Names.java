package io.tva.server.guard;

import io.tva.gremlin.computer.TvaGraphComputer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** The classes and strategy settings that a request may name, in bytecode and scripts alike. */
final class Names {
    private static final Pattern STOCK_STRATEGY = Pattern.compile(
            "org\\.apache\\.tinkerpop\\.gremlin\\.process\\.(computer\\.)?traversal\\.strategy\\.\\w+\\.\\w+Strategy");

    /** For {@code P.typeOf}. */
    private static final Set<String> VALUE_TYPES = Arrays.stream(GType.values())
            .<Class<?>>map(GType::getType)
            .filter(Objects::nonNull)
            .map(Class::getName)
            .collect(Collectors.toUnmodifiableSet());

    private static final Set<String> STRATEGIES_THAT_LOAD_A_CLASS =
            Set.of("HaltedTraverserStrategy", "MatchAlgorithmStrategy");

    private static final Set<String> CLASSES_FOR_STRATEGIES = Set.of(
            DetachedFactory.class.getName(),
            ReferenceFactory.class.getName(),
            MatchStep.CountMatchAlgorithm.class.getName(),
            MatchStep.GreedyMatchAlgorithm.class.getName());

    /** The Java driver names the first for a plain {@code withComputer()}. */
    private static final Set<String> COMPUTERS =
            Set.of(GraphComputer.class.getName(), TvaGraphComputer.class.getName());

    private Names() {}

    static void checkClass(String name) {
        if (!STOCK_STRATEGY.matcher(name).matches() && !VALUE_TYPES.contains(name)) {
            throw Refused.forbidden("the class " + name);
        }
    }

    static void checkSetting(String strategy, String key, @Nullable Object value) {
        String text = String.valueOf(value);
        if (STRATEGIES_THAT_LOAD_A_CLASS.contains(strategy)
                && !key.equals("strategy")
                && !CLASSES_FOR_STRATEGIES.contains(text)) {
            throw Refused.forbidden("the class " + text + " in " + strategy);
        }
        if (strategy.equals("VertexProgramStrategy")) {
            checkComputerSetting(key, text);
        }
        if (expandsSettings(strategy) && text.contains("${")) {
            throw Refused.forbidden("${...} in the settings of " + strategy);
        }
    }

    /** The computer itself refuses more workers than there are cores. */
    private static void checkComputerSetting(String key, String text) {
        if (key.equals(VertexProgramStrategy.GRAPH_COMPUTER) && !COMPUTERS.contains(text)) {
            throw Refused.forbidden("the class " + text + " as a GraphComputer");
        }
        if (key.equals(VertexProgramStrategy.RESULT) && !text.equals(GraphComputer.ResultGraph.NEW.name())) {
            throw new Refused(
                    ResponseStatusCode.FORBIDDEN,
                    "This server refuses the result graph " + text + ": a client's GraphComputer may not write. Leave"
                            + " the option out, and store the results with a traversal of their own");
        }
    }

    /** Commons Configuration replaces {@code ${file:...}} and {@code ${env:...}} in text that is read as a setting. */
    static boolean expandsSettings(String strategy) {
        return !strategy.equals("OptionsStrategy");
    }
}
