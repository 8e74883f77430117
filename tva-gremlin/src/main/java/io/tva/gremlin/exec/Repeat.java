package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code repeat()}, breadth first. All the rows in the body are in the same round, so the loop count is a register and not a
 * column. Equal rows of one round are merged.
 */
public final class Repeat extends Operation {
    /** Which rows go round the loop together. */
    public enum Company {
        /** Each start finishes before the next begins. */
        ALONE,
        /** Those that arrive in one batch. */
        BATCH,
        /** All of them, which a barrier in the body needs. */
        ALL
    }

    /**
     * {@code until} or {@code emit}.
     *
     * @param first whether it was written before {@code repeat}, and so is tested before the body
     */
    public record Check(Expression test, boolean first) {}

    private final Pipeline body;
    private final @Nullable Check until;
    private final @Nullable Check emit;
    private final int register;
    private final Company company;

    public Repeat(Pipeline body, @Nullable Check until, @Nullable Check emit, int register, Company company) {
        this.body = body;
        this.until = until;
        this.emit = emit;
        this.register = register;
        this.company = company;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new Repeating(run, input);
    }

    @Override
    public String toString() {
        return describe("until", until, true) + describe("emit", emit, true) + "repeat(" + body + ")"
                + describe("until", until, false) + describe("emit", emit, false);
    }

    private static String describe(String name, @Nullable Check check, boolean first) {
        return check == null || check.first != first
                ? ""
                : (first ? "" : ".") + name + "(" + check.test + ")" + (first ? "." : "");
    }

    private final class Repeating extends PerOrigin {
        private final Branch branch = new Branch(run, body);
        private final @Nullable Evaluator ends = until == null ? null : until.test.open(run);
        private final @Nullable Evaluator emits = emit == null ? null : emit.test.open(run);
        private final boolean varies = (until != null && until.test.varies()) || (emit != null && emit.test.varies());

        private Merger nextRound = new Merger(run);
        private @Nullable Operator results;
        /** How often the rows in the body had been through it when this round began. */
        private int loops;

        private Rows waiting = Rows.EMPTY;
        private int position;
        /** The body's results that have yet to be checked one at a time. */
        private Rows leaving = Rows.EMPTY;

        private int left;
        private boolean gathering;

        Repeating(Run run, Operator input) {
            super(run, input, false);
        }

        @Override
        void begin(boolean sameLoop) {
            if (!sameLoop) {
                branch.forget();
            }
            nextRound = new Merger(run);
            results = null;
            waiting = Rows.EMPTY;
            leaving = Rows.EMPTY;
            gathering = company == Company.ALL;
        }

        @Override
        @Nullable
        Rows produce() {
            if (left < leaving.size) {
                return check(leaving.slice(left, ++left), loops + 1, true);
            } else if (results != null) {
                run.loops[register] = loops;
                Rows rows = results.next();
                results = rows == null ? null : results;
                return rows == null ? Rows.EMPTY : leave(rows);
            } else if (nextRound.size() > 0 && !gathering) {
                loops = Math.incrementExact(loops);
                results = branch.nextRound(nextRound.batches());
                nextRound = new Merger(run);
                return Rows.EMPTY;
            }
            Rows starts = nextStarts();
            if (starts == null) {
                gathering = false;
                return nextRound.size() > 0 ? Rows.EMPTY : null;
            }
            loops = -1;
            return check(starts, 0, false);
        }

        private @Nullable Rows nextStarts() {
            if (position >= waiting.size) {
                Rows rows = take();
                if (rows == null || company != Company.ALONE) {
                    return rows;
                }
                waiting = rows;
                position = 0;
            }
            return waiting.slice(position, ++position);
        }

        /** A batch whose check fails is checked again row by row, as in {@link RowWise}. */
        private Rows leave(Rows rows) {
            try {
                if (!run.plan.oneByOne() && !varies) {
                    return check(rows, loops + 1, true);
                }
            } catch (RuntimeException e) {
                if (Run.isStop(e)) {
                    throw e;
                }
            }
            leaving = rows;
            left = 0;
            return Rows.EMPTY;
        }

        private Rows check(Rows rows, int count, boolean afterBody) {
            run.loops[register] = count;
            return varies ? Cutting.inPieces(run, rows, piece -> split(piece, afterBody)) : split(rows, afterBody);
        }

        /** Queues the rows that go round again, and returns the results in the rows' order. */
        private Rows split(Rows rows, boolean afterBody) {
            Found ended =
                    ends == null || !(afterBody || requireNonNull(until).first) ? Found.NOTHING : ends.evaluate(rows);
            Found staying = ended.rest(rows.size);
            Found emitted = Found.NOTHING;
            if (emits != null && emit != null && (afterBody || emit.first)) {
                // With until() before the body and emit() after it, a row is emitted and then leaves too.
                Found asked =
                        until != null && until.first && !emit.first ? Found.all(Vector.EMPTY, rows.size) : staying;
                emitted = asked.count() == 0
                        ? asked
                        : emits.evaluate(rows.keep(asked)).within(asked);
            }
            nextRound.add(rows.keep(staying));
            if (ended.count() == 0 || emitted.count() == 0) {
                return rows.keep(ended.count() == 0 ? emitted : ended);
            }
            int[] both = Arrays.copyOf(ended.places(), ended.count() + emitted.count());
            System.arraycopy(emitted.places(), 0, both, ended.count(), emitted.count());
            Arrays.sort(both);
            return rows.pick(both, both.length);
        }
    }
}
