package io.tva.gremlin.row;

import io.tva.gremlin.view.Window;
import org.jspecify.annotations.Nullable;

/**
 * The windows of one row: the period in which all of its path existed. Usually there is one. A step such as
 * {@code history()} opens another, which has no bearing on the first, and the row keeps both in case it goes back.
 *
 * @param window the one that was opened last
 */
public record Windows(Window window, @Nullable Windows earlier) {
    /** The row's window that was narrowed from the same range as another, or null. */
    public static @Nullable Window related(@Nullable Windows windows, Window other) {
        for (Windows each = windows; each != null; each = each.earlier) {
            if (each.window.isRelatedTo(other)) {
                return each.window;
            }
        }
        return null;
    }

    /** The windows with one replaced, or added if it is related to none. */
    public static Windows with(@Nullable Windows windows, Window window) {
        if (windows == null || related(windows, window) == null) {
            return new Windows(window, windows);
        }
        return windows.window.isRelatedTo(window)
                ? new Windows(window, windows.earlier)
                : new Windows(windows.window, with(windows.earlier, window));
    }

    /** A parent's windows, as a child traversal has narrowed them or added to them. */
    public static @Nullable Windows join(@Nullable Windows parent, @Nullable Windows child) {
        if (parent == null || child == null) {
            return parent == null ? child : parent;
        }
        return with(join(parent, child.earlier), child.window);
    }

    /** An object with the elements in it, at any depth, narrowed to these windows. If none is wider, the object itself. */
    public @Nullable Object confine(@Nullable Object object) {
        return Nested.replace(object, viewed -> {
            Window own = viewed.view() instanceof Window theirs ? related(this, theirs) : null;
            return own == null ? viewed : own.confine(viewed);
        });
    }

    /** The same for each entry of a path. */
    public @Nullable Trail confine(@Nullable Trail last) {
        Trail confined = null;
        for (Trail entry : Trail.entries(last)) {
            confined = entry.values.type == Vector.Type.OBJECT
                    ? new Trail(confined, Vector.of(confine(entry.object())), 0, entry.labels)
                    : new Trail(confined, entry.values, entry.row, entry.labels);
        }
        return confined;
    }

    /** Equal bounds are not enough for two rows to be merged: their windows must also come from the same range. */
    public static boolean same(@Nullable Windows a, @Nullable Windows b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.window.equals(b.window) && a.window.isRelatedTo(b.window) && same(a.earlier, b.earlier);
    }
}
