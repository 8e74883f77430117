package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.Viewed;
import io.tva.gremlin.view.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps a row's windows and its current element in step. */
final class Narrowing {
    private Narrowing() {}

    /**
     * Narrows each row's window to that of the element that it has come to, and the element's to the row's. Every move goes
     * through here, so an element that comes out of a path, a map or a sack cannot widen the window again.
     *
     * @param dropsDisjoint whether a row ends if the two do not overlap; otherwise it takes the element's window
     */
    static Rows toCurrent(Rows rows, boolean dropsDisjoint) {
        if (rows.values.type != Vector.Type.OBJECT || !hasWindowedElement(rows)) {
            return rows;
        }
        @Nullable Object[] values = Arrays.copyOf(rows.values.objects, rows.size);
        @Nullable Windows[] windows = new Windows[rows.size];
        Found kept = Expression.select(rows.size, row -> {
            windows[row] = rows.windows(row);
            if (!(values[row] instanceof Viewed viewed) || !(viewed.view() instanceof Window theirs)) {
                return true;
            }
            Window own = Windows.related(windows[row], theirs);
            Window overlap = own == null || own.contains(theirs) ? theirs : own.narrow(theirs.from(), theirs.to());
            if (overlap != null && !overlap.equals(theirs)) {
                values[row] = viewed.in(overlap);
            }
            windows[row] = Windows.with(windows[row], overlap == null ? theirs : overlap);
            return overlap != null || !dropsDisjoint;
        });
        return rows.withValues(Vector.ofObjects(values)).withWindows(windows).keep(kept);
    }

    /** One row in a part of its window, with its object and its path narrowed to that. */
    static Rows toPiece(Rows row, Window piece) {
        Windows windows = Windows.with(row.windows(0), piece);
        Rows confined = row.recorded();
        if (confined.trail(0) != null) {
            confined = confined.withTrails(new Trail[] {windows.confine(confined.trail(0))});
        }
        if (row.values.type == Vector.Type.OBJECT) {
            confined = confined.withValues(Vector.of(windows.confine(row.get(0))));
        }
        return confined.withWindows(new Windows[] {windows});
    }

    private static boolean hasWindowedElement(Rows rows) {
        for (int row = 0; row < rows.size; row++) {
            if (rows.values.objects[row] instanceof Viewed viewed && viewed.view() instanceof Window) {
                return true;
            }
        }
        return false;
    }
}
