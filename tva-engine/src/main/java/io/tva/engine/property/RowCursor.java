package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds versions in the rows of one {@link TemporalTable}, with version skipping: when it moves to the next row, it starts
 * the search at the NextOffset of the version that it leaves. That says where the next row was when this version began,
 * so it is only a lower bound. The first version of a row has none.
 */
public final class RowCursor {
    private final TemporalTable table;
    private final Kernels kernels;
    private final boolean skipping;
    private int row = -2;
    private int at;
    private int @Nullable [] versions;
    private int index;

    RowCursor(TemporalTable table, Kernels kernels, boolean skipping) {
        this.table = table;
        this.kernels = kernels;
        this.skipping = skipping;
    }

    /** A property at a version, or null. It searches the row only if the key has changed since. */
    public @Nullable Object read(int row, int key, int at) {
        return table.read(row, key, at, table.changedAfter(row, key, at) ? seek(row, at) : TemporalTable.UNSOUGHT);
    }

    /** As {@link TemporalTable#changeAtOrBefore}. */
    public int changeAtOrBefore(int row, int at) {
        return seek(row, at) == 0 ? 0 : VersionRow.end(requireNonNull(versions), index - 1);
    }

    /** As {@link TemporalTable#changeAfter}. */
    public int changeAfter(int row, int at) {
        seek(row, at);
        return versions != null && index < VersionRow.size(versions)
                ? VersionRow.end(versions, index)
                : Versions.NARROW_OPEN;
    }

    /** Whether a row met all the conditions at a version. */
    public boolean meets(int row, int at, List<Condition> conditions) {
        for (int i = 0; i < conditions.size(); i++) {
            if (!conditions.get(i).accepts(read(row, conditions.get(i).key(), at))) {
                return false;
            }
        }
        return true;
    }

    private int seek(int nextRow, int nextAt) {
        return nextRow == row && nextAt == at ? index : seek(nextRow, table.versions(nextRow), nextAt);
    }

    private int seek(int nextRow, int @Nullable [] entries, int nextAt) {
        int hint = VersionSearch.NO_HINT;
        if (nextRow == row) {
            hint = index;
        } else if (skipping && nextRow == row + 1 && versions != null && index > 0) {
            hint = VersionRow.nextOffset(versions, index - 1);
        }
        row = nextRow;
        at = nextAt;
        versions = entries;
        index = versions == null ? 0 : VersionRow.indexAt(kernels, versions, at, hint);
        return index;
    }
}
