package io.tva.gremlin.exec;

import io.tva.gremlin.row.Periods;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Windows;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a range in which two equal traversers exist at one instant, where the answer would depend on whether they are
 * merged. At a single moment, TinkerPop's optimisations and the order of the graph decide that, and no plan for the whole range
 * can foretell it. While all the traversers differ there is nothing to merge, so the range is exact.
 */
public final class Unmerged extends Operation {
    private final String cause;
    private final boolean byPath;

    /**
     * Checks the rows that pass one place.
     *
     * @param cause the part of the query that notices merging, as users write it
     * @param byPath whether TinkerPop would keep whole paths, so that traversers with different ones stay apart
     */
    public Unmerged(String cause, boolean byPath) {
        this.cause = cause;
        this.byPath = byPath;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new PerOrigin(run, input, false) {
            private final Map<@Nullable Object, Periods> seen = new HashMap<>();

            @Override
            void begin(boolean sameLoop) {
                seen.clear();
            }

            @Override
            @Nullable
            Rows produce() {
                Rows rows = take();
                for (int row = 0; rows != null && row < rows.size; row++) {
                    Periods earlier = seen.computeIfAbsent(keyOf(rows, row), unused -> new Periods());
                    if (rows.bulk(row) > 1 || !isNew(rows.windows(row), earlier)) {
                        throw new IllegalArgumentException("In a range, " + cause + " cannot be exact here: two equal"
                                + " traversers exist at one instant, and its results depend on whether they are merged."
                                + " Ask it without the range, and end it with overTime(from, to)");
                    }
                }
                return rows;
            }
        };
    }

    private @Nullable Object keyOf(Rows rows, int row) {
        Object object = Identities.byId(rows.get(row));
        return byPath && rows.keepsPath()
                ? Arrays.asList(
                        object, Identities.byId(Trail.toPath(rows.recorded().trail(row))))
                : object;
    }

    /** A row with no window holds at every instant. */
    private static boolean isNew(@Nullable Windows windows, Periods earlier) {
        long from = windows == null ? 0 : windows.window().from();
        long to = windows == null ? Long.MAX_VALUE : windows.window().to();
        return earlier.add(from, to).equals(LongArrayList.of(from, to));
    }

    @Override
    public String toString() {
        return "";
    }
}
