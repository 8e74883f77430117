package io.tva.engine.property;

import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tests some conditions at one version, on batches of rows of any table, a column at a time. For one thread. */
public final class ColumnFilter {
    private final Kernels kernels;
    private final int at;
    private final Tests[] tests;
    private final CellBatch cells;
    private final Mask passed = new Mask();

    /** Creates a filter that follows NextOffset hints if {@code skipping} is on. */
    public ColumnFilter(Kernels kernels, boolean skipping, List<Condition> conditions, int at) {
        this.kernels = kernels;
        this.at = at;
        cells = new CellBatch(kernels, skipping);
        tests = new Tests[conditions.size()];
        for (int i = 0; i < tests.length; i++) {
            tests[i] = new Tests(conditions.get(i));
        }
    }

    /** Removes the rows that fail a condition from those that a batch wants. */
    public void keepPassing(RowBatch rows) {
        for (int i = 0; i < tests.length && !rows.wanted.isEmpty(); i++) {
            passed.setNone(rows.size());
            Column column = rows.table().columns(tests[i].condition.key());
            for (; column != null; column = column.sibling) {
                cells.fetch(column, rows, at);
                tests[i].on(column).keepPassing(cells);
                passed.addAll(cells.present);
            }
            rows.wanted.setTo(passed);
        }
    }

    /** One condition's test for each column that it has met, which is mostly just one. */
    private final class Tests {
        final Condition condition;
        private @Nullable CellTest first;
        private @Nullable Map<Column, CellTest> others;

        Tests(Condition condition) {
            this.condition = condition;
        }

        CellTest on(Column column) {
            first = first == null ? new CellTest(column, condition, kernels) : first;
            if (first.column == column) {
                return first;
            }
            others = others == null ? new IdentityHashMap<>(4) : others;
            return others.computeIfAbsent(column, other -> new CellTest(other, condition, kernels));
        }
    }
}
