package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operator whose result for a row depends on that row alone.
 *
 * <p>If a batch fails, its rows are tried again one at a time, as they are asked for. So an error is raised only if
 * TinkerPop, which takes one traverser at a time, would have got as far as the row that causes it.
 */
final class RowWise extends Operator {
    private final UnaryOperator<Rows> function;
    private final boolean singly;
    private Rows waiting = Rows.EMPTY;
    private int position;

    /** The function may return an empty batch. */
    RowWise(Run run, Operator input, boolean singly, UnaryOperator<Rows> function) {
        super(run, input);
        this.function = function;
        this.singly = singly || run.plan.oneByOne();
    }

    /** An operation that applies a function to each batch. */
    static Operation operation(Supplier<String> description, boolean divisible, UnaryOperator<Rows> function) {
        return Operation.of(description, divisible, (run, input) -> new RowWise(run, input, false, function));
    }

    /** An operation that works on what an expression finds. In a range it first cuts each row where that changes. */
    static Operation using(Expression expression, Supplier<String> description, Use use) {
        return Operation.of(description, expression.isThreadSafe(), (run, input) -> {
            Evaluator evaluator = expression.open(run);
            UnaryOperator<Rows> function = rows -> use.apply(run, rows, evaluator.evaluate(rows));
            return new RowWise(
                    run,
                    input,
                    expression.varies() || expression.callsUser(),
                    expression.varies() ? rows -> Cutting.inPieces(run, rows, function) : function);
        });
    }

    @Override
    @Nullable
    Rows next() {
        for (; ; run.checkInterrupt()) {
            Rows results;
            if (position < waiting.size) {
                int row = position++;
                results = waiting.origin(row) <= unwanted ? Rows.EMPTY : function.apply(waiting.slice(row, row + 1));
            } else {
                Rows rows = input().next();
                if (rows == null) {
                    return null;
                }
                results = applyToAll(rows);
            }
            if (results.size > 0) {
                return results;
            }
        }
    }

    private Rows applyToAll(Rows rows) {
        if (rows.origin(rows.size - 1) <= unwanted) {
            return Rows.EMPTY;
        } else if (rows.size == 1) {
            return function.apply(rows);
        }
        try {
            if (!singly) {
                return function.apply(rows);
            }
        } catch (RuntimeException e) {
            if (Run.isStop(e)) {
                throw e;
            }
        }
        waiting = rows;
        position = 0;
        return Rows.EMPTY;
    }

    @Override
    void clear() {
        waiting = Rows.EMPTY;
    }

    /** Makes an operator's results from a batch and what was found for it. */
    interface Use {
        Rows apply(Run run, Rows rows, Found found);
    }
}
