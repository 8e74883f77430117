package io.tva.io.bulk;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ElementBlock;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All the imported elements of one kind, as columns by handle.
 *
 * @param ids gives the ids of a range of handles
 * @param addresses of each element's row, or {@link #NO_ROW}
 * @param drops null if nothing is dropped
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ElementColumns(
        int count,
        IdSource ids,
        int[] labels,
        int[] starts,
        int @Nullable [] drops,
        int[] out,
        int[] in,
        SortedRows rows,
        int[] addresses,
        Names names) {
    /** The address of a vertex that only edges name. */
    static final int NO_ROW = -1;

    /** Small enough that a block's columns stay in the cache while they are used. */
    private static final int BLOCK = 1 << 13;

    interface IdSource {
        ValueColumn between(int from, int to);
    }

    List<ElementBlock> blocks() {
        List<ElementBlock> blocks = new ArrayList<>();
        for (int first = 0; first < count; first += BLOCK) {
            blocks.add(new Block(this, first, Math.min(count, first + BLOCK)));
        }
        return blocks;
    }

    private record Block(ElementColumns all, int first, int limit) implements ElementBlock {
        @Override
        public ValueColumn ids() {
            return all.ids.between(first, limit);
        }

        @Override
        public int[] labels() {
            return Arrays.copyOfRange(all.labels, first, limit);
        }

        @Override
        public int[] starts() {
            return Arrays.copyOfRange(all.starts, first, limit);
        }

        @Override
        public int @Nullable [] drops() {
            return all.drops == null ? null : Arrays.copyOfRange(all.drops, first, limit);
        }

        @Override
        public @Nullable Updates updates() {
            return null;
        }

        @Override
        public int[] ends(Direction direction) {
            return Arrays.copyOfRange(direction == Direction.OUT ? all.out : all.in, first, limit);
        }

        @Override
        public List<PropertyColumn> properties(IntPredicate keys) {
            return isUniform() ? gathered(keys) : rowByRow(keys);
        }

        /** Whether each of its elements has the same label, and a row with the same keys and types. */
        private boolean isUniform() {
            int differences = 0;
            for (int handle = first; handle < limit; handle++) {
                differences |= (all.labels[handle] ^ all.labels[first]) | (all.addresses[handle] >> 31);
            }
            return differences == 0 && all.rows.isUniform();
        }

        /** A loop that does nothing but fetch lets the CPU wait for many cache misses at once. */
        private List<PropertyColumn> gathered(IntPredicate keys) {
            Page any = all.rows.page(all.addresses[first]);
            int[] places = new int[limit - first];
            Arrays.setAll(places, place -> place);
            List<PropertyColumn> columns = new ArrayList<>();
            for (int i = 0; i < any.values().size(); i++) {
                PageColumn values = any.values().get(i);
                ColumnType type = values.type(0);
                int key = all.names.find(any.source().keys().get(i));
                if (type != ColumnType.REMOVED && keys.test(key)) {
                    long[] cells = all.rows.cells(i, all.addresses, first, limit);
                    columns.add(new PropertyColumn(all.labels[first], key, false, places, values.decode(type, cells)));
                }
            }
            return columns;
        }

        private List<PropertyColumn> rowByRow(IntPredicate keys) {
            BlockProperties properties = new BlockProperties(all.names, limit - first);
            for (int handle = first; handle < limit; handle++) {
                int address = all.addresses[handle];
                properties.add(
                        all.labels[handle], address == NO_ROW ? null : all.rows.page(address), all.rows.row(address));
            }
            return properties.columns(keys);
        }
    }
}
