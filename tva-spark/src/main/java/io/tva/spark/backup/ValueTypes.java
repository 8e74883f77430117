package io.tva.spark.backup;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.Section;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.read.ElementKind;
import io.tva.io.export.FlatValues;
import io.tva.io.export.KeyType;
import io.tva.io.parquet.FieldType;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The types of all the ids and values that one kind of element ever has, by the rules of an export to Parquet. */
public final class ValueTypes {
    private final ElementKind kind;
    private final Map<ElementKind, IdTypes> ids = new HashMap<>();
    private final Map<Integer, KeyType> keys = new TreeMap<>();

    ValueTypes(ElementKind kind) {
        this.kind = kind;
    }

    /** Of this kind, or of vertices. */
    public IdTypes idsOf(ElementKind owner) {
        return ids.getOrDefault(owner, IdTypes.NONE);
    }

    /** By code, in order. A key that only ever holds null is left out. */
    public Map<Integer, KeyType> keys() {
        return Collections.unmodifiableMap(keys);
    }

    void addId(ElementKind owner, Object id) {
        ids.put(owner, idsOf(owner).with(id));
    }

    void addValue(int key, @Nullable Object stored) {
        Object value = stored == null ? null : FlatValues.flatten(stored, true, loss -> {});
        if (value != null) {
            keys.computeIfAbsent(key, unused -> new KeyType()).add(value);
        }
    }

    /** Call it last. It reads only the sections about which the table of contents says too little. */
    void addCheckpoint(Backup backup) throws IOException {
        for (ElementKind owner : EnumSet.of(kind, ElementKind.VERTEX)) {
            for (BlockEntry block : backup.contents.blocksOf(owner)) {
                for (Section section : block.sections()) {
                    if (section.role() == Section.Role.IDS) {
                        sample(backup, block, section, id -> addId(owner, id));
                    } else if (section.role().isProperty() && owner == kind) {
                        sample(backup, block, section, value -> addValue(section.key(), value));
                    }
                }
            }
        }
        // Longs beside fractions make a column of doubles only if each of them fits one.
        for (BlockEntry block : backup.contents.blocksOf(kind)) {
            for (Section section : block.sections()) {
                if (section.role().isProperty()
                        && section.type() == ColumnType.LONG
                        && requireNonNull(keys.get(section.key())).type() == FieldType.DOUBLE) {
                    long[] longs = backup.blocks().values(block, section).cells();
                    addValue(section.key(), Arrays.stream(longs).min().orElseThrow());
                    addValue(section.key(), Arrays.stream(longs).max().orElseThrow());
                }
            }
        }
    }

    /** Passes on a value of each type that a section has. */
    private static void sample(Backup backup, BlockEntry block, Section section, Consumer<Object> action)
            throws IOException {
        if (section.type().hasCells()) {
            action.accept(section.type().value(0));
        } else if (section.type() == ColumnType.TEXT) {
            action.accept("");
        } else if (section.type() == ColumnType.OTHER) {
            ValueColumn values = backup.blocks().values(block, section);
            for (int i = 0; i < values.size(); i++) {
                action.accept(values.get(i));
            }
        }
    }
}
