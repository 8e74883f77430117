package io.tva.gremlin.random;

import io.tva.gremlin.strategy.TvaFenceStrategy;
import io.tva.gremlin.strategy.TvaGuardStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;

/**
 * Holds a source to the answers of a reference, which runs each query as it is written. TinkerPop's own optimisations
 * change a few answers, and TVA steers around a few faults of TinkerPop's. So the reference's answer with either or both
 * of those is accepted too. Where the reference fails on a query as it is written, the tested source may do anything.
 */
public final class Oracle implements Check {
    /** How many orders are tried before an answer is held to be the only right one. */
    private static final int SHUFFLES = 30;

    private final GraphTraversalSource tested;

    /** The literal one comes first. */
    private final List<GraphTraversalSource> references;

    public Oracle(GraphTraversalSource tested, GraphTraversalSource reference) {
        GraphTraversalSource literal = without(
                reference,
                strategy -> strategy instanceof TraversalStrategy.OptimizationStrategy
                        && !(strategy instanceof GValueReductionStrategy));
        this.tested = tested;
        this.references = List.of(
                literal,
                reference,
                literal.withStrategies(TvaGuardStrategy.instance()),
                reference.withStrategies(TvaGuardStrategy.instance(), TvaFenceStrategy.instance()));
    }

    /** The reference is a TinkerGraph that holds what the view shows now. */
    public static Oracle ofSnapshot(GraphTraversalSource view) {
        // TinkerGraph's own pushdown lets two values of a key each meet half of between(), which has() does not.
        return new Oracle(
                view,
                without(
                        RandomHistory.snapshot(view).traversal(),
                        TraversalStrategy.ProviderOptimizationStrategy.class::isInstance));
    }

    @SuppressWarnings("unchecked")
    private static GraphTraversalSource without(GraphTraversalSource g, Predicate<Object> unwanted) {
        return g.withoutStrategies(g.getStrategies().toList().stream()
                .filter(unwanted)
                .map(Object::getClass)
                .toArray(Class[]::new));
    }

    @Override
    public Verdict of(Query query) {
        List<Answer> expected = new ArrayList<>(List.of(Answer.of(query, references.get(0))));
        if (expected.get(0).failed()) {
            return Verdict.of(Outcome.INVALID);
        }
        Answer actual = Answer.of(query, tested);
        while (!actual.agreesWith(expected.get(expected.size() - 1))) {
            if (expected.size() == references.size()) {
                return isOpen(query, expected, actual)
                        ? Verdict.of(Outcome.OPEN)
                        : Verdict.wrong(expected.stream()
                                .map(Answer::toString)
                                .distinct()
                                .collect(Collectors.joining("\n      or ", "expected ", "\n but got " + actual)));
            }
            expected.add(Answer.of(query, references.get(expected.size())));
        }
        return Verdict.of(
                actual.failed() ? Outcome.INVALID : actual.text().equals("[]") ? Outcome.EMPTY : Outcome.RIGHT);
    }

    /** Whether the reference fails on a query that no optimisation has changed. */
    boolean failsAsWritten(Query query) {
        return Answer.of(query, references.get(0)).failed();
    }

    /** The generator avoids most queries whose answer is open, but it cannot foresee them all. */
    private boolean isOpen(Query query, List<Answer> expected, Answer actual) {
        for (int i : List.of(0, references.size() - 1)) {
            GraphTraversalSource shuffled = references.get(i).withStrategies(new ShuffleStrategy());
            for (int left = SHUFFLES; left > 0; left--) {
                if (excuses(Answer.of(query, shuffled), expected.get(i), actual)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Results that vary with the order excuse other results, but only an error excuses an error. */
    private static boolean excuses(Answer shuffled, Answer unshuffled, Answer actual) {
        return shuffled.failed() == actual.failed() && !shuffled.agreesWith(unshuffled);
    }
}
