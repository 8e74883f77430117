package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Windows;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The steps that change what rows carry, and leave their objects as they are. */
public final class Carrying {
    /** From here on, rows keep their whole paths. */
    public static final Operation KEEP_PATH = RowWise.operation(() -> "", true, rows -> rows.keepingPath(true));
    /** From here on, only labels are read. */
    public static final Operation DROP_PATH = RowWise.operation(() -> "", true, rows -> rows.keepingPath(false));
    /** From here on, neither paths nor labels are read. */
    public static final Operation DROP_TRAIL =
            RowWise.operation(() -> "", true, rows -> rows.keepingPath(false).withTrails(null));

    public static final Operation DROP_SACK = RowWise.operation(() -> "", true, rows -> rows.withSacks(null));

    /** Gives new traversers the source's initial sack. */
    public static final Operation START_SACK = Operation.of(
            () -> "",
            (run, input) -> new RowWise(run, input, false, rows -> {
                Supplier<@Nullable Object> initial =
                        run.traversal.getSideEffects().getSackInitialValue();
                @Nullable Object[] sacks = new Object[rows.size];
                Arrays.setAll(sacks, row -> initial == null ? null : initial.get());
                return rows.withSacks(sacks);
            }));

    /** What a side effect has collected belongs to the whole range. The path keeps the window that the row had. */
    public static final Operation LEAVE_WINDOW = RowWise.operation(() -> "", false, rows -> {
        Rows recorded = rows.recorded();
        @Nullable Trail[] trails = new Trail[rows.size];
        Arrays.setAll(trails, row -> {
            Windows windows = recorded.windows(row);
            return windows == null ? recorded.trail(row) : windows.confine(recorded.trail(row));
        });
        return recorded.withTrails(trails).withWindows(null);
    });

    private Carrying() {}

    public static Operation label(Set<String> labels) {
        return RowWise.operation(() -> "as" + labels, true, rows -> rows.labelled(labels));
    }

    /** {@code sack(function).by(operand)}. */
    public static Operation updateSack(BiFunction<Object, @Nullable Object, Object> function, Expression operand) {
        int traits = operand.traits | Expression.ONE_THREAD | (function instanceof Enum<?> ? 0 : Expression.CALLS_USER);
        return RowWise.using(
                new Expression(operand::toString, traits, operand::open),
                () -> "sack(" + function + "," + operand + ")",
                (run, rows, found) -> {
                    Rows kept = rows.keep(found);
                    UnaryOperator<@Nullable Object> splitter =
                            run.traversal.getSideEffects().getSackSplitter();
                    @Nullable Object[] sacks = new Object[kept.size];
                    for (int row = 0; row < kept.size; row++) {
                        // Rows share a sack until one of them changes it.
                        Object sack = splitter == null || kept.sack(row) == null
                                ? kept.sack(row)
                                : splitter.apply(kept.sack(row));
                        sacks[row] = combine(function, sack, found.values().get(row));
                    }
                    return kept.withSacks(sacks);
                });
    }

    @SuppressWarnings("NullAway") // A sack may be null, and TinkerPop's operators accept that.
    private static @Nullable Object combine(
            BiFunction<Object, @Nullable Object, Object> function, @Nullable Object sack, @Nullable Object operand) {
        if (function == org.apache.tinkerpop.gremlin.process.traversal.Operator.sum) {
            return Arithmetic.add((Number) sack, (Number) operand);
        }
        return function.apply(sack, operand);
    }
}
