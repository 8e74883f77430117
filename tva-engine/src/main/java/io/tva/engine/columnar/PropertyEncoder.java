package io.tva.engine.columnar;

import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts the properties of one block into a column for each label, key and type. */
final class PropertyEncoder implements PropertyVisitor {
    /** In the order in which they were first needed, which keeps the order of an element's keys through a reload. */
    private final List<Column> columns = new ArrayList<>();

    private final Int2ObjectMap<Group> labels = new Int2ObjectLinkedOpenHashMap<>();
    private Group group = new Group(-1);
    private Section.Role role = Section.Role.FIRST_VALUES;
    private int place;
    private long bytes;

    /** The values that follow are those that a further element starts with. */
    void beginElement(int label) {
        if (label != group.label) {
            group = labels.computeIfAbsent(label, Group::new);
        }
        role = Section.Role.FIRST_VALUES;
        place = group.elements++;
    }

    /** Adds a further update of the last element. */
    void addUpdate(PropertyChanges changes) {
        role = Section.Role.CHANGED_VALUES;
        place = group.updates++;
        for (int i = 0; i < changes.size(); i++) {
            visit(changes.key(i), changes.value(i));
        }
    }

    @Override
    public void visit(int key, @Nullable Object value) {
        ColumnType type = ColumnType.of(value);
        Column head = group.byKey.get(key);
        Column column = head;
        while (column != null && (column.role != role || column.values.type != type)) {
            column = column.sibling;
        }
        if (column == null) {
            column = new Column(role, group.label, key, new LongArrayList(0), new ValueEncoder(type), head);
            group.byKey.put(key, column);
            columns.add(column);
        }
        column.places.add(place);
        bytes += column.values.add(value);
    }

    /** About how much the values take before compression. */
    long bytes() {
        return bytes;
    }

    List<Integer> labels() {
        return List.copyOf(labels.keySet());
    }

    void addTo(BlockDraft block) {
        for (Column column : columns) {
            ValueEncoder values = column.values;
            block.add(column.role, column.label, column.key, values.type, values.isWorthDeflating(), out -> {
                Numbers.write(out, column.places);
                values.writeTo(out);
            });
        }
    }

    /** The block's elements that have one label. */
    private static final class Group {
        final int label;
        final Int2ObjectMap<Column> byKey = new Int2ObjectOpenHashMap<>(2);
        int elements;
        int updates;

        Group(int label) {
            this.label = label;
        }
    }

    private record Column(
            Section.Role role,
            int label,
            int key,
            LongArrayList places,
            ValueEncoder values,
            @Nullable Column sibling) {}
}
