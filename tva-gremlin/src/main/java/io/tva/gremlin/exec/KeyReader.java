package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.SerializedObject;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.VectorBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads one stored key for batches of handles, a column at a time. */
final class KeyReader {
    private final Run run;
    private final String key;
    private @Nullable ColumnReader reader;
    private Vector.Type type = Vector.Type.OBJECT;

    KeyReader(Run run, String key) {
        this.run = run;
        this.key = key;
    }

    /** Whether a key names a stored property, and not one that describes a version. */
    static boolean isStored(@Nullable String key) {
        return key != null && !Graph.Hidden.isHidden(key);
    }

    static boolean areStored(String[] keys) {
        for (String key : keys) {
            if (!isStored(key)) {
                return false;
            }
        }
        return true;
    }

    /** The values in their stored form, which for a key with several values is one {@link PropertyList}. */
    Found stored(Rows rows) {
        if (reader == null || type != rows.values.type) {
            type = rows.values.type;
            reader = run.elements(rows.values.kind())
                    .column(run.snapshot().names().find(key), run.reading.at);
        }
        Cells cells = new Cells();
        reader.read(rows.values.ints, rows.size, cells);
        return cells.count == rows.size
                ? Found.all(Vector.ofCells(cells), rows.size)
                : new Found(Vector.ofCells(cells), cells.places, cells.count);
    }

    /**
     * Stored values as a user sees them. A place repeats if its key has several values.
     *
     * @param single whether several values are an error, as they are for {@code by(key)}
     */
    static Found forUser(Run run, String key, Found stored, boolean single) {
        if (stored.values().type != Vector.Type.OBJECT || arePlain(stored)) {
            return stored;
        }
        VectorBuilder values = new VectorBuilder();
        IntArrayList places = new IntArrayList(stored.count());
        for (int i = 0; i < stored.count(); i++) {
            int before = values.size();
            forEachValue(run, requireNonNull(stored.values().objects[i]), values::addObject);
            if (single && values.size() > before + 1) {
                throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
            }
            while (places.size() < values.size()) {
                places.add(stored.places()[i]);
            }
        }
        return new Found(values.build(), places.elements(), places.size());
    }

    static void forEachValue(Run run, Object stored, Consumer<@Nullable Object> consumer) {
        if (stored instanceof PropertyList list) {
            list.entries().forEach(entry -> consumer.accept(run.userValue(entry.value())));
        } else {
            consumer.accept(run.userValue(stored));
        }
    }

    private static boolean arePlain(Found stored) {
        for (int i = 0; i < stored.count(); i++) {
            Object value = stored.values().objects[i];
            if (value instanceof PropertyList || value instanceof NullValue || value instanceof SerializedObject) {
                return false;
            }
        }
        return true;
    }
}
