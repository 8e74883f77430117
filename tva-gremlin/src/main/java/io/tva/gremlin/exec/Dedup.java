package io.tva.gremlin.exec;

import io.tva.engine.read.Elements;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.HandleSet;
import io.tva.gremlin.row.KeyTable;
import io.tva.gremlin.row.Periods;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** {@code dedup()}: keeps the first row with each key. */
public final class Dedup extends Operation {
    /** What makes two keys the same. */
    public enum Sameness {
        EQUAL,
        /** Elements are the same if they are one version, through whatever view. */
        VERSION,
        /** The same, but at each instant: a later row keeps the part of its window that no earlier one had. */
        VERSION_AT_EACH_INSTANT
    }

    private final Expression key;
    private final Sameness sameness;

    public Dedup(Expression key, Sameness sameness) {
        this.key = sameness == Sameness.EQUAL ? key : key.then(Expression.of("version", Dedup::versionOf));
        this.sameness = sameness;
    }

    /** The object, with a token for the version in place of each element in it. */
    public static @Nullable Object versionOf(@Nullable Object object) {
        return Identities.byVersion(object);
    }

    @Override
    Operator open(Run run, Operator input) {
        return new Deduplicating(run, input);
    }

    @Override
    public String toString() {
        return key == Expression.CURRENT ? "dedup" : "dedup(" + key + ")";
    }

    private final class Deduplicating extends Operator {
        private final Evaluator evaluator = key.open(run);
        private Seen seen = new Seen(run);
        private int origin;

        Deduplicating(Run run, Operator input) {
            super(run, input);
        }

        @Override
        @Nullable
        Rows next() {
            for (Rows batch; (batch = input().next()) != null; run.checkInterrupt()) {
                Found keys = evaluator.evaluate(batch);
                Rows rows = batch.keep(keys).withBulks(null);
                Rows firsts = sameness == Sameness.VERSION_AT_EACH_INSTANT
                        ? newPeriods(rows, keys.values())
                        : firsts(rows, keys.values());
                if (firsts.size > 0) {
                    return firsts;
                }
            }
            return null;
        }

        private Rows firsts(Rows rows, Vector keys) {
            int[] places = new int[rows.size];
            int count = 0;
            for (int start = 0, end; start < rows.size; start = end) {
                end = rows.endOfOrigin(start);
                count = seenFrom(rows.origin(start)).addAll(keys, start, end, places, count);
            }
            return rows.keep(Found.passing(places, count));
        }

        private Rows newPeriods(Rows rows, Vector keys) {
            RowsBuilder firsts = new RowsBuilder();
            Rows started = starts().rows();
            for (int row = 0; row < rows.size; row++) {
                Windows ofStart = started.windows(Math.min(rows.origin(row), started.size - 1));
                Window own = ofStart == null ? null : Windows.related(rows.windows(row), ofStart.window());
                Periods periods =
                        seenFrom(rows.origin(row)).periods.computeIfAbsent(keys.get(row), unused -> new Periods());
                LongArrayList fresh = own == null ? periods.add(0, Long.MAX_VALUE) : periods.add(own.from(), own.to());
                for (int i = 0; i < fresh.size(); i += 2) {
                    Window piece = own == null ? null : own.narrow(fresh.getLong(i), fresh.getLong(i + 1));
                    if (own == null || own.equals(piece)) {
                        firsts.addRange(rows, row, row + 1);
                    } else if (piece != null) {
                        firsts.addAll(Narrowing.toPiece(rows.slice(row, row + 1), piece));
                    }
                }
            }
            return firsts.build();
        }

        private Seen seenFrom(int other) {
            if (other != origin) {
                origin = other;
                seen = new Seen(run);
            }
            return seen;
        }

        @Override
        void restart(boolean nextRound) {
            super.restart(nextRound);
            origin = nextRound ? origin : -1;
        }
    }

    /** The keys so far. Vertices and edges go in bitmaps, in whichever form they come. */
    private static final class Seen {
        final Map<@Nullable Object, Periods> periods = new HashMap<>();
        private final Run run;
        private final HandleSet vertices = new HandleSet();
        private final HandleSet edges = new HandleSet();
        private @Nullable KeyTable others;

        Seen(Run run) {
            this.run = run;
        }

        /** Appends the places of the new keys, and returns the number of places. */
        int addAll(Vector keys, int start, int end, int[] places, int before) {
            int count = before;
            if (keys.holdsHandles()) {
                HandleSet set = keys.type == Vector.Type.VERTEX ? vertices : edges;
                for (int row = start; row < end; row++) {
                    places[count] = row;
                    count += set.add(keys.ints[row]) ? 1 : 0;
                }
                return count;
            }
            others = others == null ? new KeyTable(run.reading) : others;
            int known = others.size();
            int[] slots = new int[end];
            others.number(keys, start, end, slots);
            for (int row = start; row < end; row++) {
                if (slots[row] == known) {
                    known++;
                    places[count] = row;
                    count += keys.type != Vector.Type.OBJECT || isNewAsHandle(keys.get(row)) ? 1 : 0;
                }
            }
            return count;
        }

        private boolean isNewAsHandle(@Nullable Object key) {
            int handle = run.reading.handleOf(key);
            return handle == Elements.NONE || (key instanceof Vertex ? vertices : edges).add(handle);
        }
    }
}
