package io.tva.io.bulk;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ElementBlock.PropertyColumn;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.read.Names;
import io.tva.io.history.Event;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gathers the values of a block's rows into a column for each label, key and type. */
final class BlockProperties {
    /** In the order in which a commit for each row would first have needed them. */
    private final List<Draft> columns = new ArrayList<>();

    private final Int2ObjectMap<Group> groups = new Int2ObjectOpenHashMap<>();
    private final Names names;
    private final int capacity;
    private Group group = new Group(Names.UNKNOWN);

    /** The capacity is the number of the block's elements. */
    BlockProperties(Names names, int capacity) {
        this.names = names;
        this.capacity = capacity;
    }

    /** Adds an element. Its page is null if no row describes it. */
    void add(int label, @Nullable Page page, int row) {
        if (label != group.label) {
            group = groups.computeIfAbsent(label, Group::new);
        }
        int place = group.elements++;
        if (page == null) {
            return;
        }
        Draft[] recent = group.recent(page.source());
        for (int i = 0; i < recent.length; i++) {
            PageColumn values = page.values().get(i);
            ColumnType type = values.type(row);
            if (type != ColumnType.REMOVED) {
                if (recent[i] == null || recent[i].type != type) {
                    recent[i] = column(names.find(page.source().keys().get(i)), type);
                }
                recent[i].add(place, values, row);
            }
        }
    }

    private Draft column(int key, ColumnType type) {
        return group.byKeyAndType.computeIfAbsent((long) key << Byte.SIZE | PageColumn.code(type), unused -> {
            // In most blocks every row has the first row's label and keys.
            boolean isOfFirstRow = groups.size() == 1 && group.elements == 1;
            Draft column = new Draft(group.label, key, type, isOfFirstRow ? capacity : 4);
            columns.add(column);
            return column;
        });
    }

    List<PropertyColumn> columns(IntPredicate keys) {
        return columns.stream()
                .filter(column -> keys.test(column.key))
                .map(Draft::finish)
                .toList();
    }

    private static final class Group {
        final int label;
        final Long2ObjectMap<Draft> byKeyAndType = new Long2ObjectOpenHashMap<>(2);
        int elements;

        /** For each source and each of its keys, the column that its last value went to. */
        private final IdentityHashMap<Event.Source, Draft[]> recent = new IdentityHashMap<>(2);

        private Event.@Nullable Source lastSource;
        private Draft[] ofLastSource = {};

        Group(int label) {
            this.label = label;
        }

        @SuppressWarnings("ReferenceEquality") // Each table has one source, and comparing their content is slow.
        Draft[] recent(Event.Source source) {
            if (source != lastSource) {
                lastSource = source;
                ofLastSource = recent.computeIfAbsent(
                        source, unused -> new Draft[source.keys().size()]);
            }
            return ofLastSource;
        }
    }

    private static final class Draft {
        final int label;
        final int key;
        final ColumnType type;

        private final boolean hasCells;
        private int[] places;
        private long[] cells;
        private final List<Object> objects = new ArrayList<>(0);
        private int size;

        Draft(int label, int key, ColumnType type, int capacity) {
            this.label = label;
            this.key = key;
            this.type = type;
            hasCells = type.hasCells();
            places = new int[capacity];
            cells = new long[hasCells ? capacity : 0];
        }

        void add(int place, PageColumn values, int row) {
            if (size == places.length) {
                resize(2 * size);
            }
            if (hasCells) {
                cells[size] = values.cells[row];
            } else {
                objects.add(requireNonNull(values.get(row)));
            }
            places[size++] = place;
        }

        private void resize(int length) {
            places = Arrays.copyOf(places, length);
            cells = Arrays.copyOf(cells, hasCells ? length : 0);
        }

        PropertyColumn finish() {
            if (size < places.length) {
                resize(size);
            }
            ValueColumn values =
                    hasCells ? ValueColumn.ofCells(type, cells) : ValueColumn.ofObjects(type, objects.toArray());
            return new PropertyColumn(label, key, false, places, values);
        }
    }
}
