package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import io.tva.gremlin.step.LoopGuardStep;
import io.tva.gremlin.step.MakesViews;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.FailStep;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step that the executor has no operator for as TinkerPop's own. The step is in a traversal of its own, behind a
 * {@link FeedStep}.
 *
 * @param index that traversal's place among those of the {@link Run}
 * @param loops the enclosing loops, outermost first, if the step may read their counts
 */
public record Bridge(int index, Step<?, ?> step, List<Loop> loops) {
    /** A {@code repeat} around the step. */
    public record Loop(int register, @Nullable String name) {}

    /**
     * For a step that gives at most one result for each traverser, whatever came before it.
     *
     * @param varies whether its child traversals may give several answers within a window. The window is then cut at each
     *     change to anything that the step reads, so that the step never sees two versions of one thing.
     */
    public Expression asExpression(boolean varies) {
        int traits = Expression.ONE_THREAD
                | Expression.HAS_CHILD
                | (varies ? Expression.VARIES : 0)
                | (step instanceof LambdaHolder ? Expression.CALLS_USER : 0);
        return new Expression(step::toString, traits, run -> {
            Link link = new Link(run);
            Evaluator plain = rows -> {
                link.traversal.reset();
                return Expression.each(rows.size, row -> link.resultFor(rows, row));
            };
            return !varies
                    ? plain
                    : rows -> {
                        for (int row = 0; row < rows.size; row++) {
                            if (!Cutting.isInstant(rows.windows(row))) {
                                Cutting.byInstants(run, rows.slice(row, row + 1), instant -> {
                                    plain.evaluate(instant);
                                    return new Object();
                                });
                            }
                        }
                        return plain.evaluate(rows);
                    };
        });
    }

    /** For any step. It pulls its traversers as it would in TinkerPop, and starts afresh for each origin. */
    public Operation asOperation(Carried carried) {
        return Operation.of(step::toString, (run, input) -> new Pulling(run, input, carried));
    }

    private final class Link {
        final Traversal.Admin<Object, Object> traversal;
        final Traversers traversers;
        private final Run run;
        private Traverser.@Nullable Admin<Object> offered;

        Link(Run run) {
            this.run = run;
            this.traversal = run.bridged.get(index);
            this.traversers = new Traversers(run);
        }

        void feedFrom(Supplier<Traverser.@Nullable Admin<Object>> source) {
            ((FeedStep) traversal.getStartStep()).feedFrom(source);
        }

        Traverser.Admin<Object> traverserOf(Rows rows, int row) {
            Traverser.Admin<Object> traverser = traversers.of(rows, row);
            if (loops.isEmpty() && step instanceof FailStep<?>) {
                // Its report reads a loop count if any step of the traversal can, and throws if there is none.
                traverser.initialiseLoops("none", null);
            }
            for (Loop loop : loops) {
                if (run.loops[loop.register] > LoopGuardStep.MOST_ROUNDS) {
                    throw LoopGuardStep.tooManyRounds();
                }
                traverser.initialiseLoops("repeat" + loop.register, loop.name);
                for (int round = 0; round < run.loops[loop.register]; round++) {
                    traverser.incrLoops();
                }
            }
            return traverser;
        }

        @Nullable
        Object resultFor(Rows rows, int row) {
            offered = traverserOf(rows, row);
            feedFrom(this::takeOffered);
            Step<?, Object> end = traversal.getEndStep();
            return end.hasNext() ? end.next().get() : Expression.NOTHING;
        }

        private Traverser.@Nullable Admin<Object> takeOffered() {
            Traverser.Admin<Object> traverser = offered;
            offered = null;
            return traverser;
        }
    }

    private final class Pulling extends PerOrigin {
        private final Link link = new Link(run);
        private final Carried carried;
        private Rows fed = Rows.EMPTY;
        private int position;
        private int capacity;
        private boolean ended;
        /** It is raised once the results before it have been taken. */
        private @Nullable RuntimeException failure;

        Pulling(Run run, Operator input, Carried carried) {
            super(run, input, true);
            this.carried = carried;
        }

        @Override
        void begin(boolean sameLoop) {
            // A time limit runs on through the rounds of a loop.
            if (!sameLoop || step instanceof Barrier<?>) {
                link.traversal.reset();
            }
            fed = Rows.EMPTY;
            capacity = 1;
            ended = false;
            failure = null;
            link.feedFrom(this::nextStart);
        }

        private Traverser.@Nullable Admin<Object> nextStart() {
            if (position >= fed.size) {
                Rows rows = take();
                if (rows == null) {
                    return null;
                }
                fed = rows;
                position = 0;
            }
            return link.traverserOf(fed, position++);
        }

        @Override
        @Nullable
        Rows produce() {
            if (failure != null) {
                throw failure;
            }
            List<Traverser.Admin<Object>> results = new ArrayList<>();
            Step<?, Object> end = link.traversal.getEndStep();
            try {
                // With results in hand it asks for no new batch, which might never come.
                while (!ended
                        && results.size() < capacity
                        && (results.isEmpty() || position < fed.size || isDrained())) {
                    ended = !end.hasNext();
                    if (!ended) {
                        results.add(end.next());
                    }
                }
            } catch (RuntimeException e) {
                if (results.isEmpty() || Run.isStop(e)) {
                    throw e;
                }
                failure = e;
            }
            // The next row of a series may lie far ahead.
            capacity = run.plan.oneByOne() || step instanceof MakesViews ? 1 : grown(capacity);
            return results.isEmpty() ? null : link.traversers.toRows(results, carried);
        }
    }
}
