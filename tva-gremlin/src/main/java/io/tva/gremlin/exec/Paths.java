package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.VectorBuilder;
import io.tva.gremlin.row.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.jspecify.annotations.Nullable;

/** The expressions that read a row's whole path. */
public final class Paths {
    /** Up to this length, comparing each entry with the others is quicker than hashing them. */
    private static final int SHORT = 32;

    private Paths() {}

    /**
     * The part of a path that a step reads, and what it reads of each entry.
     *
     * @param from the label of the first entry; null for the path's start
     * @param by taken in turn, and again if there are too few; empty for the objects themselves
     */
    public record Part(@Nullable String from, @Nullable String to, List<Expression> by) {
        @Override
        public String toString() {
            return (from == null && to == null ? "" : "(" + from + ".." + to + ")") + (by.isEmpty() ? "" : by);
        }
    }

    /** {@code path()}. */
    public static Expression path(Part part) {
        if (part.from == null && part.to == null && part.by.isEmpty()) {
            return new Expression(() -> "path", Expression.ONE_THREAD, run -> rows -> {
                Rows recorded = rows.recorded();
                return Expression.each(rows.size, row -> {
                    Windows windows = recorded.windows(row);
                    return Trail.toPath(windows == null ? recorded.trail(row) : windows.confine(recorded.trail(row)));
                });
            });
        }
        return reading("path", part, true, (entries, items) -> {
            Path path = MutablePath.make();
            for (int i = 0; i < items.length; i++) {
                if (items[i] == Expression.NOTHING) {
                    return Expression.NOTHING;
                }
                path.extend(items[i], entries[i].labels);
            }
            return path;
        });
    }

    /** What {@code tree()} adds for each row: a list of the entries that have a value. */
    public static Expression branches(Part part) {
        return reading("path", part, false, (entries, items) -> {
            List<@Nullable Object> branch = new ArrayList<>(items.length);
            for (Object item : items) {
                if (item != Expression.NOTHING) {
                    branch.add(item);
                }
            }
            return branch;
        });
    }

    /** {@code simplePath()}, or else {@code cyclicPath()}. With {@code byId}, two views of an element are the same. */
    public static Expression isSimple(boolean wanted, Part part, boolean byId) {
        String name = wanted ? "simplePath" : "cyclicPath";
        Expression general = reading(name, part, true, (entries, items) -> {
            Set<@Nullable Object> seen = new HashSet<>();
            for (Object item : items) {
                if (item == Expression.NOTHING) {
                    return item;
                }
                seen.add(byId ? Identities.byId(item) : item);
            }
            return (seen.size() == items.length) == wanted ? (Object) true : Expression.NOTHING;
        });
        if (part.from != null || part.to != null || !part.by.isEmpty()) {
            return general;
        }
        return new Expression(() -> name, general.traits, run -> {
            Evaluator fallback = general.open(run);
            return rows -> {
                Found found = rows.values.holdsHandles() ? simpleAmongHandles(rows, wanted) : null;
                return found == null ? fallback.evaluate(rows) : found;
            };
        });
    }

    /** Rows that came from one vertex share all but their last entry, which is checked once. Null unless all are handles. */
    private static @Nullable Found simpleAmongHandles(Rows rows, boolean wanted) {
        long[] earlier = new long[SHORT];
        int length = 0;
        boolean earlierAreSimple = true;
        int[] places = new int[rows.size];
        int count = 0;
        Trail listed = null;
        for (int row = 0; row < rows.size; row++) {
            Trail before = rows.trailBeforeCurrent(row);
            if (before != listed) {
                listed = before;
                length = 0;
                earlierAreSimple = true;
                for (Trail entry = before; entry != null; entry = entry.previous) {
                    if (!entry.values.holdsHandles() || length == SHORT) {
                        return null;
                    }
                    earlier[length] = key(entry.values, entry.row);
                    earlierAreSimple &= !contains(earlier, length, earlier[length]);
                    length++;
                }
            }
            places[count] = row;
            count += (earlierAreSimple && !contains(earlier, length, key(rows.values, row))) == wanted ? 1 : 0;
        }
        return Found.passing(places, count);
    }

    private static long key(Vector handles, int row) {
        return handles.type == Vector.Type.VERTEX ? handles.ints[row] : ~(long) handles.ints[row];
    }

    private static boolean contains(long[] keys, int length, long key) {
        for (int i = 0; i < length; i++) {
            if (keys[i] == key) {
                return true;
            }
        }
        return false;
    }

    /** With {@code needsAll}, the entries after the first that has no value are not read. */
    private static Expression reading(
            String name, Part part, boolean needsAll, BiFunction<Trail[], @Nullable Object[], Object> result) {
        List<Expression> by = part.by.isEmpty() ? List.of(Expression.CURRENT) : part.by;
        return new Expression(() -> name + part, Expression.traitsOf(by) | Expression.ONE_THREAD, run -> {
            Evaluator[] evaluators = Expression.openAll(by, run);
            return batch -> {
                Rows rows = batch.recorded();
                Trail[][] entries = new Trail[rows.size][];
                @Nullable Object[][] items = new Object[rows.size][];
                int longest = 0;
                for (int row = 0; row < rows.size; row++) {
                    entries[row] = entriesOf(rows.trail(row), part);
                    items[row] = new Object[entries[row].length];
                    longest = Math.max(longest, entries[row].length);
                }
                for (int position = 0; position < longest; position++) {
                    int turn = position % evaluators.length;
                    readPosition(rows, entries, position, by.get(turn), evaluators[turn], items);
                    for (int row = 0; needsAll && row < rows.size; row++) {
                        if (position < entries[row].length && items[row][position] == Expression.NOTHING) {
                            entries[row] = Arrays.copyOf(entries[row], position + 1);
                        }
                    }
                }
                return Expression.each(rows.size, row -> result.apply(entries[row], items[row]));
            };
        });
    }

    /** Reads one position of every path at once. An entry that neighbouring rows share is read once. */
    private static void readPosition(
            Rows rows,
            Trail[][] entries,
            int position,
            Expression by,
            Evaluator evaluator,
            @Nullable Object[][] items) {
        VectorBuilder objects = new VectorBuilder();
        int[] firstRows = new int[rows.size];
        int[] objectOfRow = new int[rows.size];
        Trail last = null;
        for (int row = 0; row < rows.size; row++) {
            if (position < entries[row].length) {
                if (entries[row][position] != last || rows.hasWindows()) {
                    last = entries[row][position];
                    firstRows[objects.size()] = row;
                    objects.add(last.values, last.row);
                }
                objectOfRow[row] = objects.size() - 1;
            }
        }
        if (objects.size() == 0) {
            return;
        }
        Found found = evaluator.evaluate(by.startsFor(rows, new Found(objects.build(), firstRows, objects.size())));
        @Nullable Object[] values = new Object[objects.size()];
        Arrays.fill(values, Expression.NOTHING);
        for (int i = 0; i < found.count(); i++) {
            values[found.places()[i]] = found.values().get(i);
        }
        for (int row = 0; row < rows.size; row++) {
            if (position < entries[row].length) {
                items[row][position] = values[objectOfRow[row]];
            }
        }
    }

    private static Trail[] entriesOf(@Nullable Trail last, Part part) {
        Trail[] all = Trail.entries(last);
        if (part.from == null && part.to == null) {
            return all;
        }
        Trail first = part.from == null ? null : Trail.find(last, part.from);
        Trail end = part.to == null ? last : Trail.find(last, part.to);
        if (part.from != null && first == null) {
            throw Path.Exceptions.couldNotLocatePathFromLabel(part.from);
        } else if (end == null) {
            throw Path.Exceptions.couldNotLocatePathToLabel(part.to);
        } else if (first != null && first.length > end.length) {
            throw Path.Exceptions.couldNotIsolatedSubPath(part.from, part.to);
        }
        return Arrays.copyOfRange(all, first == null ? 0 : first.length - 1, end.length);
    }
}
