package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps that go from each row to the results of the first child traversal that has any. */
public final class Alternatives {
    private Alternatives() {}

    /**
     * {@code coalesce}, and with one child {@code flatMap}. If the results are carried on as they are, it is
     * {@code optional} or {@code local}.
     */
    public static Operation of(String name, List<Pipeline> children, boolean carries) {
        return Operation.of(() -> name + children, (run, input) -> {
            Branch[] branches = Branch.all(run, children);
            return new Fanout(run, input, carries, starts -> from(branches, 0, starts));
        });
    }

    private static Results from(Branch[] branches, int index, Rows starts) {
        Results own = Results.of(branches[index].from(starts, starts.size));
        return index + 1 == branches.length
                ? own
                : new Fallback(own, starts, others -> from(branches, index + 1, others));
    }

    /** One child's results, with the next alternative's in place for each origin that it passes over. */
    private static final class Fallback implements Results {
        private final Results preferred;
        private final Rows starts;
        private final Function<Rows, Results> otherwise;
        /** The origins up to this one are settled. */
        private int settled = -1;

        private boolean ended;
        private @Nullable Results mixed;

        Fallback(Results preferred, Rows starts, Function<Rows, Results> otherwise) {
            this.preferred = preferred;
            this.starts = starts;
            this.otherwise = otherwise;
        }

        @Override
        public @Nullable Rows next() {
            while (true) {
                Rows rows = mixed == null ? null : mixed.next();
                if (rows != null || ended) {
                    return rows;
                }
                mixed = null;
                Rows found = preferred.next();
                ended = found == null;
                Found missing = settle(
                        found == null ? Rows.EMPTY : found,
                        found == null ? starts.size - 1 : found.origin(found.size - 1));
                if (missing.count() == 0) {
                    return found;
                }
                Results others = Results.fromSome(starts, missing, otherwise);
                mixed = found == null ? others : new Interleaved(found, List.of(others));
            }
        }

        private Found settle(Rows found, int upTo) {
            int[] missing = new int[Math.max(0, upTo - settled)];
            int count = 0;
            for (int row = 0; settled < upTo; ) {
                settled++;
                while (row < found.size && found.origin(row) < settled) {
                    row++;
                }
                if (row == found.size || found.origin(row) > settled) {
                    missing[count++] = settled;
                }
            }
            return Found.passing(missing, count);
        }

        @Override
        public void skip(int origin) {
            settled = Math.max(settled, origin);
            preferred.skip(origin);
            if (mixed != null) {
                mixed.skip(origin);
            }
        }
    }
}
