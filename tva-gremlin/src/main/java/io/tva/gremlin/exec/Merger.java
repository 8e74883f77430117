package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.KeyTable;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Gathers rows, and makes one of those that are equal, with their total bulk. The first of them keeps its place. */
final class Merger {
    /** So few rows are not worth a table. */
    private static final int FEW = 8;

    private final Run run;
    private final int few;
    private final @Nullable BinaryOperator<@Nullable Object> sackMerger;
    private final List<Rows> unmerged = new ArrayList<>();
    private int unmergedSize;

    private @Nullable KeyTable bare;
    private long[] bulks = {};
    private int[] slots = {};
    private final Map<Key, Rows> laden = new LinkedHashMap<>();

    /** Merges only where that is likely to save work. */
    Merger(Run run) {
        this(run, FEW);
    }

    /** Leaves up to a number of rows as they are. */
    Merger(Run run, int few) {
        this.few = few;
        this.run = run;
        this.sackMerger = run.traversal.getSideEffects().getSackMerger();
    }

    /** How many rows it would give. */
    long size() {
        return (long) unmergedSize + laden.size() + (bare == null ? 0 : bare.size());
    }

    void add(Rows rows) {
        if (rows.size == 0) {
            return;
        }
        boolean mergeable = !rows.keepsPath() && (!rows.hasSacks() || sackMerger != null);
        boolean areFew = sackMerger == null && bare == null && laden.isEmpty() && unmergedSize + rows.size <= few;
        if (!mergeable || areFew) {
            unmerged.add(rows);
            unmergedSize += rows.size;
            return;
        }
        if (bare == null
                && laden.isEmpty()
                && unmergedSize <= few
                && unmerged.stream().allMatch(Rows::isBare)) {
            unmerged.forEach(this::addBare);
            unmerged.clear();
            unmergedSize = 0;
        }
        if (rows.isBare()) {
            addBare(rows);
        } else {
            addLaden(rows);
        }
    }

    /** The rows, in batches. */
    List<Rows> batches() {
        List<Rows> batches = new ArrayList<>(unmerged);
        if (bare != null) {
            addInBatches(new Rows(bare.keys(), bare.size()).withBulks(bulks), batches);
        }
        if (!laden.isEmpty()) {
            RowsBuilder all = new RowsBuilder();
            laden.values().forEach(all::addAll);
            addInBatches(all.build(), batches);
        }
        return batches;
    }

    static void addInBatches(Rows rows, List<Rows> batches) {
        for (int start = 0; start < rows.size; start += Rows.BATCH) {
            batches.add(rows.slice(start, Math.min(rows.size, start + Rows.BATCH)));
        }
    }

    private void addBare(Rows rows) {
        bare = bare == null ? new KeyTable(run.reading) : bare;
        slots = slots.length < rows.size ? new int[rows.size] : slots;
        bare.number(rows.values, 0, rows.size, slots);
        if (bare.size() > bulks.length) {
            bulks = Arrays.copyOf(bulks, 2 * bare.size());
        }
        for (int row = 0; row < rows.size; row++) {
            bulks[slots[row]] = Bulks.plus(bulks[slots[row]], rows.bulk(row));
        }
    }

    private void addLaden(Rows rows) {
        for (int row = 0; row < rows.size; row++) {
            Object value =
                    rows.values.holdsHandles() ? List.of(rows.values.type, rows.values.ints[row]) : rows.get(row);
            laden.merge(new Key(value, rows.trail(row), rows.windows(row)), rows.slice(row, row + 1), this::merge);
        }
    }

    private Rows merge(Rows first, Rows second) {
        Rows both = first.withBulks(new long[] {Bulks.plus(first.bulk(0), second.bulk(0))});
        return sackMerger == null || first.sack(0) == null
                ? both
                : both.withSacks(new Object[] {sackMerger.apply(first.sack(0), second.sack(0))});
    }

    /** Trails are compared by identity, which finds the rows that have passed no label since they parted. */
    private record Key(
            @Nullable Object value,
            @Nullable Trail trail,
            @Nullable Windows windows) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && key.trail == trail
                    && Objects.equals(key.value, value)
                    && Windows.same(key.windows, windows);
        }

        @Override
        public int hashCode() {
            return Objects.hash(value, trail, windows);
        }
    }
}
