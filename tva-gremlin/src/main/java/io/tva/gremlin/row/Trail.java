package io.tva.gremlin.row;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ImmutablePath;
import org.jspecify.annotations.Nullable;

/** The last entry of a row's path, linked to those before it. Rows that came the same way share their entries. */
public final class Trail {
    public final @Nullable Trail previous;
    public final Set<String> labels;
    public final int length;
    /** The object, at {@link #row}. It is not boxed until someone asks for it. */
    public final Vector values;

    public final int row;

    public Trail(@Nullable Trail previous, Vector values, int row, Set<String> labels) {
        this.previous = previous;
        this.values = values;
        this.row = row;
        this.labels = labels;
        this.length = previous == null ? 1 : previous.length + 1;
    }

    /** The entries of a traverser's path; null if it is empty. */
    public static @Nullable Trail of(Path path) {
        Vector objects = Vector.ofObjects(path.objects().toArray());
        Trail trail = null;
        int row = 0;
        for (Set<String> labels : path.labels()) {
            trail = new Trail(trail, objects, row++, labels);
        }
        return trail;
    }

    /** The entries, first to last. */
    public static Trail[] entries(@Nullable Trail last) {
        Trail[] entries = new Trail[last == null ? 0 : last.length];
        for (Trail entry = last; entry != null; entry = entry.previous) {
            entries[entry.length - 1] = entry;
        }
        return entries;
    }

    /** The last entry with a label, or null. */
    public static @Nullable Trail find(@Nullable Trail last, String label) {
        Trail entry = last;
        while (entry != null && !entry.labels.contains(label)) {
            entry = entry.previous;
        }
        return entry;
    }

    public static Path toPath(@Nullable Trail last) {
        Path path = ImmutablePath.make();
        for (Trail entry : entries(last)) {
            path = path.extend(entry.object(), entry.labels);
        }
        return path;
    }

    public @Nullable Object object() {
        return values.get(row);
    }

    Trail withLabels(Set<String> more) {
        if (labels.isEmpty()) {
            return new Trail(previous, values, row, more);
        }
        Set<String> all = new LinkedHashSet<>(labels);
        all.addAll(more);
        return new Trail(previous, values, row, all);
    }
}
