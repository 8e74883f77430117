package io.tva.server.guard;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.jspecify.annotations.Nullable;

/** Checks bytecode and bindings. Each instruction calls the public method of its name, so only Gremlin steps may pass. */
public final class BytecodeCheck {
    /** Planning a longer chain takes quadratic time that no timeout stops, and running it would overflow the stack. */
    private static final int MOST_STEPS = 10_000;

    /** These only add to the step before them. */
    private static final Set<String> MODULATORS = Set.of("as", "by", "from", "to", "option", "property", "with");

    private static final Set<String> SOURCE_STEPS = Set.of(
            "with",
            "withBulk",
            "withPath",
            "withSack",
            "withSideEffect",
            "withStrategies",
            "withoutStrategies",
            "tx",
            "CardinalityValueTraversal");

    /** These reach files or run a program, except {@code iterate}, which is a Java method and not a step. */
    private static final Set<String> UNSAFE_STEPS = Set.of("io", "read", "write", "program", "iterate");

    private static final Set<String> STEPS = Stream.of(GraphTraversal.class, GraphTraversalSource.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .filter(method -> method.getReturnType() == GraphTraversal.class)
            .map(Method::getName)
            .filter(name -> !UNSAFE_STEPS.contains(name))
            .collect(Collectors.toUnmodifiableSet());

    private BytecodeCheck() {}

    public static void check(@Nullable Object value) {
        check(value, 0);
    }

    private static void check(@Nullable Object value, int depth) {
        if (depth > Nesting.DEEPEST) {
            throw Nesting.tooDeep();
        }
        if (value instanceof Lambda) {
            throw Refused.forbidden("lambdas");
        } else if (value instanceof Bytecode bytecode) {
            checkLength(bytecode.getStepInstructions());
            checkInstructions(bytecode.getSourceInstructions(), SOURCE_STEPS, depth);
            checkInstructions(bytecode.getStepInstructions(), STEPS, depth);
        } else if (value instanceof TraversalStrategyProxy<?> strategy) {
            checkStrategy(strategy, depth);
        } else if (value instanceof Bytecode.Binding<?> binding) {
            check(binding.value(), depth + 1);
        } else if (value instanceof ConnectiveP<?> connective) {
            check(connective.getPredicates(), depth);
        } else if (value instanceof P<?> predicate) {
            check(predicate.getValue(), depth + 1);
        } else if (value instanceof BulkSet<?> bulk) {
            check(bulk.asBulk().keySet(), depth);
        } else if (value instanceof Map<?, ?> map) {
            check(map.keySet(), depth);
            check(map.values(), depth);
        } else if (value instanceof Iterable<?> items) {
            items.forEach(item -> check(item, depth + 1));
        }
    }

    private static void checkLength(List<Bytecode.Instruction> instructions) {
        if (instructions.size() > MOST_STEPS
                && instructions.stream()
                                .filter(step -> !MODULATORS.contains(step.getOperator()))
                                .count()
                        > MOST_STEPS) {
            throw Refused.malformed("The request has too many steps: a traversal may have up to " + MOST_STEPS);
        }
    }

    private static void checkInstructions(Iterable<Bytecode.Instruction> instructions, Set<String> allowed, int depth) {
        for (Bytecode.Instruction instruction : instructions) {
            if (!allowed.contains(instruction.getOperator())) {
                throw Refused.forbidden(instruction.getOperator() + "()");
            }
            for (Object argument : instruction.getArguments()) {
                check(argument, depth + 1);
            }
        }
    }

    private static void checkStrategy(TraversalStrategyProxy<?> strategy, int depth) {
        String name = strategy.getStrategyClass().getSimpleName();
        Configuration settings = strategy.getConfiguration();
        settings.getKeys().forEachRemaining(key -> {
            check(settings.getProperty(key), depth + 1);
            Names.checkSetting(name, key, settings.getProperty(key));
        });
    }
}
