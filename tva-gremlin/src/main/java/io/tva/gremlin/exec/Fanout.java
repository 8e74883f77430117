package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Windows;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operator that yields all the results of child traversals, row by row. Like {@link RowWise}, it goes on one row at a
 * time if a batch fails before it has had any result.
 */
final class Fanout extends Operator {
    private final Function<Rows, Results> opener;
    private final boolean carries;

    private Rows waiting = Rows.EMPTY;
    private int position;
    private Rows parents = Rows.EMPTY;
    private @Nullable Results results;
    /** The last row that has had results, or -1. */
    private int last;

    /**
     * Runs children from each batch.
     *
     * @param opener takes the batch as starts
     * @param carries whether a result keeps the path, labels and sack that it has in the child, or is one move of its parent
     */
    Fanout(Run run, Operator input, boolean carries, Function<Rows, Results> opener) {
        super(run, input);
        this.opener = opener;
        this.carries = carries;
    }

    /** The bulks of a child's results, each multiplied by that of the parent's row that it came from. */
    static long @Nullable [] bulksOf(Rows parents, Rows found) {
        if (parents.bulks() == null) {
            return found.bulks();
        }
        long[] bulks = new long[found.size];
        Arrays.setAll(bulks, row -> Bulks.times(found.bulk(row), parents.bulk(found.origin(row))));
        return bulks;
    }

    @Override
    @Nullable
    Rows next() {
        for (; results != null || takeParents(); run.checkInterrupt()) {
            Rows found = pull();
            Rows rows = found == null ? Rows.EMPTY : attach(found);
            if (rows.size > 0) {
                return rows;
            }
        }
        return null;
    }

    private boolean takeParents() {
        while (position >= waiting.size || waiting.origin(position) <= unwanted) {
            if (position < waiting.size) {
                position++;
                continue;
            }
            Rows rows = input().next();
            if (rows == null) {
                return false;
            } else if (!run.plan.oneByOne() && rows.origin(rows.size - 1) > unwanted) {
                parents = rows;
                return true;
            }
            waiting = rows;
            position = 0;
        }
        parents = waiting.slice(position, ++position);
        return true;
    }

    private @Nullable Rows pull() {
        try {
            if (results == null) {
                last = -1;
                results = opener.apply(parents.asStarts());
            }
            Rows found = results.next();
            if (found == null) {
                results = null;
            } else {
                last = found.origin(found.size - 1);
            }
            return found;
        } catch (RuntimeException e) {
            if (parents.size == 1 || last >= 0 || Run.isStop(e)) {
                throw e;
            }
            results = null;
            waiting = parents;
            position = 0;
            return null;
        }
    }

    private Rows attach(Rows found) {
        Rows rows = carries
                ? found.withOriginsFrom(parents.origins())
                : parents.moveTo(found.values, found.origins(), found.size);
        rows = rows.withBulks(bulksOf(parents, found));
        if (parents.hasWindows() || found.hasWindows()) {
            @Nullable Windows[] windows = new Windows[found.size];
            Arrays.setAll(windows, row -> Windows.join(parents.windows(found.origin(row)), found.windows(row)));
            rows = rows.withWindows(windows);
        }
        return rows;
    }

    @Override
    void skip(int origin) {
        super.skip(origin);
        if (results != null && parents.origin(parents.size - 1) <= origin) {
            results = null;
        } else if (results != null) {
            int done = -1;
            while (parents.origin(done + 1) <= origin) {
                done++;
            }
            results.skip(done);
        }
    }

    @Override
    void clear() {
        waiting = Rows.EMPTY;
        results = null;
    }
}
