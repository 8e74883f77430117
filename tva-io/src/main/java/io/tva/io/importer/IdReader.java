package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Limits;
import io.tva.io.history.StoredIds;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import io.tva.io.value.ValueReader;
import io.tva.io.value.ValueType;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the ids of vertices or of edges. One type is inferred for them across all the files. */
final class IdReader {
    private final StoredIds stored;
    private final ValueType type;

    IdReader(ElementKind kind, List<TableProfile> tables, Snapshot stored) {
        this.stored = new StoredIds(stored, kind);
        Set<ValueType> declared = EnumSet.noneOf(ValueType.class);
        boolean allLongs = true;
        for (TableProfile profile : tables) {
            boolean ownKind = profile.table().file().kind() == kind;
            for (Role role : ownKind ? List.of(Role.ID) : List.of(Role.SOURCE, Role.TARGET)) {
                Column column = profile.table().header().column(role);
                if (column != null) {
                    ValueType own = profile.idType(column);
                    allLongs &= own == ValueType.LONG;
                    if (column.declared() != null) {
                        declared.add(own);
                    }
                }
            }
        }
        if (declared.size() > 1) {
            throw new Refusal("The columns of " + kind + " ids are declared as different types, "
                    + declared.stream().map(ValueType::word).toList() + "; make them agree with --type");
        }
        type = !declared.isEmpty() ? declared.iterator().next() : allLongs ? ValueType.LONG : ValueType.TEXT;
    }

    ValueType type() {
        return type;
    }

    /** @param space the label within which the id is unique, or null if it is unique among all */
    Object read(String cell, @Nullable String space) {
        Object id = type == ValueType.TEXT ? name(cell) : ValueReader.id(type, cell);
        if (space != null) {
            return name(space + ":" + id);
        }
        return stored.resolve(id);
    }

    /** Normalises an id or label to Unicode NFC, so that two that look the same are equal. */
    static String name(String text) {
        if (text.length() > Limits.NAME_LENGTH) {
            throw new BadValue("is longer than the limit of " + Words.count(Limits.NAME_LENGTH, "character"));
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
