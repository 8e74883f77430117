package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes a random read-only traversal from a seed. It tracks the type of the objects after each step, so that most
 * traversals have results. It also tracks whether their order is determined, and sorts them before a step such as
 * {@code limit} whose results would otherwise depend on the order in which a graph lists its elements.
 */
public final class Generator {
    private static final int ATTEMPTS = 30;

    /** Each rule as many times as its weight. */
    private static final List<Rule> RULES = Stream.of(
                    GraphRules.ALL,
                    FilterRules.ALL,
                    PathRules.ALL,
                    ParentRules.ALL,
                    LoopRules.ALL,
                    CollectingRules.ALL,
                    ValueRules.ALL)
            .flatMap(List::stream)
            .flatMap(rule -> Collections.nCopies(rule.weight(), rule).stream())
            .toList();

    private final Options options;

    public Generator(Options options) {
        this.options = options;
    }

    /** The same seed and options always give the same query. */
    public Query query(long seed) {
        Dice dice = new Dice(seed);
        Flow flow = new Flow(dice, dice.oneIn(2) ? options.only(Options.EVERYDAY) : options);
        // The source is configured under the full options, so that everyday steps meet added strategies too.
        Flow source = new Flow(dice, options);
        SourceRules.configure(source);
        flow.become(source);
        while (!attempt(flow, SourceRules::start)) {
            flow.become(source);
        }
        walk(flow, 1 + dice.below(options.length()), type -> true);
        if (!flow.pendingSideEffects.isEmpty()) {
            attempt(flow, CollectingRules::cap);
        }
        return new Query(flow.script(), Type.list(flow.type, flow.order != Order.OPEN));
    }

    /** Adds up to so many steps, each of which yields a wanted type. */
    static Flow walk(Flow flow, int steps, Predicate<Type> wanted) {
        for (int added = 0, failed = 0; added < steps && failed < ATTEMPTS; ) {
            Rule rule = choose(flow);
            boolean fitted = attempt(flow, trial -> {
                rule.extend().accept(trial);
                Unsuitable.unless(wanted.test(trial.type));
            });
            added += fitted ? 1 : 0;
            failed += fitted ? 0 : 1;
        }
        Unsuitable.unless(!flow.script().calls().isEmpty());
        return flow;
    }

    /** Fills a child with a few steps. */
    static Flow walk(Flow child) {
        return walk(child, child.dice.pick(1, 1, 2, 2, 3), type -> true);
    }

    /** Changes the flow only if the extension fits. */
    static boolean attempt(Flow flow, Consumer<Flow> extension) {
        Flow trial = flow.copy();
        try {
            extension.accept(trial);
        } catch (Unsuitable e) {
            return false;
        }
        flow.become(trial);
        return true;
    }

    private static Rule choose(Flow flow) {
        Rule rule;
        do {
            rule = flow.dice.among(RULES);
        } while (!rule.takes().test(flow.type));
        return rule;
    }
}
