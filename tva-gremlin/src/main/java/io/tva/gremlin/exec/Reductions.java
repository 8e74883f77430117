package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/** The reductions that need no key. Numbers get the types that TinkerPop's own steps give them. */
final class Reductions {
    private Reductions() {}

    static final class Count extends Reduction {
        private final long[] count = {0};

        @Override
        void add(Rows rows, int start, int end) {
            add(Operator.totalBulk(rows, start, end));
        }

        void add(long more) {
            count[0] = Bulks.plus(count[0], more);
        }

        @Override
        void drain(Operator input) {
            input.countInto(count);
        }

        @Override
        void absorb(Reduction other) {
            add(((Count) other).count[0]);
        }

        @Override
        Object result() {
            return Bulks.exact(count[0]);
        }
    }

    /** A sum or a mean. Integers, Longs and Doubles are added up unboxed, and the three subtotals joined at the end. */
    static final class Sum extends Reduction {
        private final boolean mean;
        private boolean anyRow;
        private long count;
        private boolean anyInt;
        private boolean anyLong;
        private long whole;
        private boolean anyDouble;
        /** Adding to negative zero changes no number, not even a negative zero. */
        private double real = -0.0;

        private @Nullable Number other;

        Sum(boolean mean) {
            this.mean = mean;
        }

        @Override
        void add(Rows rows, int start, int end) {
            anyRow = true;
            Vector values = rows.values;
            Cells.Totals totals = rows.bulks() == null && start == 0 ? values.totals(end) : null;
            if (totals != null) {
                addWhole(totals.sum(), values.type == Vector.Type.LONG);
                count += end;
                return;
            }
            for (int row = start; row < end; row++) {
                long bulk = Bulks.exact(rows.bulk(row));
                switch (values.type) {
                    case INT -> addWhole(Math.multiplyExact(bulk, values.ints[row]), false);
                    case LONG -> addWhole(Math.multiplyExact(bulk, values.longs[row]), true);
                    case DOUBLE -> addReal(values.doubles[row] * (double) bulk);
                    default -> bulk = addObject(values.get(row), bulk) ? bulk : 0;
                }
                count = Bulks.plus(count, bulk);
            }
        }

        /** Returns false for null, which does not count. */
        private boolean addObject(@Nullable Object value, long bulk) {
            if (value instanceof Integer || value instanceof Long) {
                addWhole(Math.multiplyExact(bulk, ((Number) value).longValue()), value instanceof Long);
            } else if (value instanceof Double number) {
                addReal(number * (double) bulk);
            } else if (value != null) {
                Number number = Moves.require(Number.class, value, (mean ? "mean" : "sum") + "() takes numbers");
                other = plus(
                        other,
                        NumberHelper.mul(
                                number, mean ? Long.valueOf(bulk) : NumberHelper.coerceTo(bulk, number.getClass())));
            }
            return value != null;
        }

        private void addWhole(long amount, boolean isLong) {
            whole = Math.addExact(whole, amount);
            anyLong |= isLong;
            anyInt |= !isLong;
        }

        private void addReal(double amount) {
            real += amount;
            anyDouble = true;
        }

        @Override
        void absorb(Reduction reduction) {
            Sum more = (Sum) reduction;
            anyRow |= more.anyRow;
            anyInt |= more.anyInt;
            anyLong |= more.anyLong;
            anyDouble |= more.anyDouble;
            count = Bulks.plus(count, more.count);
            whole = Math.addExact(whole, more.whole);
            real += more.real;
            other = plus(other, more.other);
        }

        @Override
        @Nullable
        Object result() {
            Number ofWholes =
                    anyLong || (anyInt && mean) ? Long.valueOf(whole) : anyInt ? Arithmetic.narrowest(whole) : null;
            Number sum = plus(plus(ofWholes, anyDouble ? Double.valueOf(real) : null), other);
            if (sum == null) {
                return anyRow ? null : Expression.NOTHING;
            }
            return mean ? NumberHelper.div(sum, Bulks.exact(count), true) : sum;
        }

        private static @Nullable Number plus(@Nullable Number a, @Nullable Number b) {
            return a == null ? b : b == null ? a : Arithmetic.add(a, b);
        }
    }

    /** The least or the greatest. */
    static final class Extreme extends Reduction {
        private final boolean least;
        private @Nullable Object extreme = Expression.NOTHING;

        Extreme(boolean least) {
            this.least = least;
        }

        @Override
        void add(Rows rows, int start, int end) {
            Vector values = rows.values;
            if (values.type != Vector.Type.INT && values.type != Vector.Type.LONG) {
                for (int row = start; row < end; row++) {
                    offer(values.get(row));
                }
                return;
            }
            Cells.Totals totals = start == 0 ? values.totals(end) : null;
            long best = totals != null
                    ? (least ? totals.least() : totals.greatest())
                    : least ? Long.MAX_VALUE : Long.MIN_VALUE;
            for (int row = start; totals == null && row < end; row++) {
                long value = values.type == Vector.Type.INT ? values.ints[row] : values.longs[row];
                best = least ? Math.min(best, value) : Math.max(best, value);
            }
            offer(values.type == Vector.Type.INT ? (Object) (int) best : (Object) best);
        }

        @SuppressWarnings("NullAway") // TinkerPop accepts null.
        private void offer(@Nullable Object value) {
            if (extreme == Expression.NOTHING) {
                extreme = value;
            } else if (value != null
                    && extreme != null
                    && value.getClass() == extreme.getClass()
                    && isOrdinary(value)
                    && isOrdinary(extreme)) {
                extreme = Comparisons.test(least ? Compare.lt : Compare.gt, value, extreme) ? value : extreme;
            } else {
                Comparable<?> a = (Comparable<?>) extreme;
                extreme =
                        least ? NumberHelper.min(a, (Comparable<?>) value) : NumberHelper.max(a, (Comparable<?>) value);
            }
        }

        private static boolean isOrdinary(Object value) {
            return value instanceof Integer
                    || value instanceof Long
                    || value instanceof String
                    || (value instanceof Double number && !number.isNaN() && number != 0);
        }

        @Override
        void absorb(Reduction other) {
            if (other.result() != Expression.NOTHING) {
                offer(other.result());
            }
        }

        @Override
        @Nullable
        Object result() {
            return extreme;
        }
    }

    static final class Fold extends Reduction {
        private final List<@Nullable Object> items = new ArrayList<>();

        @Override
        void add(Rows rows, int start, int end) {
            for (int row = start; row < end; row++) {
                Object item = rows.get(row);
                for (long left = Bulks.exact(rows.bulk(row)); left > 0; left--) {
                    items.add(item);
                }
            }
        }

        @Override
        Object result() {
            return items;
        }
    }

    static final class Branches extends Reduction {
        private final Tree<@Nullable Object> root = new Tree<>();

        @Override
        void add(Rows rows, int start, int end) {
            for (int row = start; row < end; row++) {
                Tree<@Nullable Object> node = root;
                for (Object item : (List<?>) requireNonNull(rows.get(row))) {
                    node = node.computeIfAbsent(item, unused -> new Tree<>());
                }
            }
        }

        @Override
        Object result() {
            return root;
        }
    }
}
