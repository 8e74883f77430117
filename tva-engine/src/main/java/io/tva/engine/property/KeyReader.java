package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import org.jspecify.annotations.Nullable;

/**
 * Reads one key at one version into {@link Cells}, for batches of rows. For one thread.
 *
 * <p>A batch whose values lie in one column is read directly. One that spans several, because its elements have several
 * labels or the key has several types, is merged from parts: {@link #startMerge}, {@link #merge}, {@link #finishMerge}.
 */
public final class KeyReader {
    private final Kernels kernels;
    private final int at;
    private final CellBatch cells;

    // The merge, by place in the whole batch.
    private @Nullable Mask merged;
    private Column[] sources = {};
    private long[] mergedCells = {};

    /** A column whose type all the merged values share, and for text its dictionary too; null if there is none. */
    private @Nullable Column typical;

    private boolean mixed;

    /** Creates a reader that follows NextOffset hints if {@code skipping} is on. */
    public KeyReader(Kernels kernels, boolean skipping, int at) {
        this.kernels = kernels;
        this.at = at;
        cells = new CellBatch(kernels, skipping);
    }

    /** Reads the wanted rows of a batch. Their places in it are stored only if {@code withPlaces}. */
    public void read(RowBatch rows, int key, boolean withPlaces, Cells into) {
        Column column = rows.table().columns(key);
        if (column == null || column.sibling != null) {
            startMerge(rows.size());
            merge(rows, key, null);
            finishMerge(into);
            return;
        }
        cells.fetch(column, rows, at);
        cells.deliver(column, into);
        if (withPlaces && into.count < rows.size()) {
            cells.present.list(0, into.reservePlaces(into.count));
        }
    }

    public void startMerge(int size) {
        merged = merged == null ? new Mask() : merged;
        merged.setNone(size);
        typical = null;
        mixed = false;
    }

    /** Reads a part. {@code places} gives each of its rows' places in the whole batch, or is null if they are the same. */
    public void merge(RowBatch rows, int key, int @Nullable [] places) {
        Mask all = requireNonNull(merged);
        for (Column column = rows.table().columns(key); column != null; column = column.sibling) {
            cells.fetch(column, rows, at);
            Mask present = cells.present;
            if (present.isEmpty()) {
                continue;
            }
            if (sources.length < all.size()) {
                sources = new Column[all.size()];
                mergedCells = new long[all.size()];
            }
            mixed |= typical != null && (typical.type != column.type || column.type == CellType.TEXT);
            typical = column;
            for (int i = present.next(0); i >= 0; i = present.next(i + 1)) {
                int place = places == null ? i : places[i];
                all.add(place);
                sources[place] = column;
                mergedCells[place] = cells.cell(i);
                mixed |= column.type == CellType.TEXT && !TextCells.isCode(mergedCells[place]);
            }
        }
    }

    public void finishMerge(Cells into) {
        int count = requireNonNull(merged).count();
        int[] places = into.reservePlaces(count);
        merged.list(0, places);
        Cells.Type type = mixed || typical == null ? Cells.Type.OBJECT : batchType(typical.type);
        into.start(type, count);
        into.kernels = kernels;
        if (type == Cells.Type.CODE) {
            into.dictionary = requireNonNull(typical).text();
        }
        for (int i = 0; i < count; i++) {
            long cell = mergedCells[places[i]];
            switch (type) {
                case INT -> into.ints[i] = (int) cell;
                case LONG -> into.longs[i] = cell;
                case DOUBLE -> into.doubles[i] = Double.longBitsToDouble(cell);
                case CODE -> into.ints[i] = (int) (cell >>> 1);
                case OBJECT -> into.objects[i] = sources[places[i]].decode(cell);
            }
        }
    }

    private static Cells.Type batchType(CellType type) {
        return switch (type) {
            case INT -> Cells.Type.INT;
            case LONG -> Cells.Type.LONG;
            case DOUBLE -> Cells.Type.DOUBLE;
            case TEXT -> Cells.Type.CODE;
            default -> Cells.Type.OBJECT;
        };
    }
}
