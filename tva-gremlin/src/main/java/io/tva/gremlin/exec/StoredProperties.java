package io.tva.gremlin.exec;

import io.tva.engine.read.Elements;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads some stored keys, or all, of one element after another. */
final class StoredProperties {
    private static final int USUAL_KEYS = 12;

    private final Run run;
    private final String[] keys;
    private int @Nullable [] codes;

    /** No keys means all. */
    StoredProperties(Run run, String[] keys) {
        this.run = run;
        this.keys = keys;
    }

    /** Visits each key once, in the order given, with its value in the stored form. */
    void visit(Elements elements, int handle, PropertyVisitor visitor) {
        if (keys.length == 0) {
            elements.properties(handle, run.reading.at, visitor);
            return;
        }
        codes = codes == null ? Hop.codes(run.snapshot().names(), Arrays.asList(keys)) : codes;
        for (int code : codes) {
            Object stored = elements.property(handle, code, run.reading.at);
            if (stored != null) {
                visitor.visit(code, stored);
            }
        }
    }

    /** Every value of each row, so places repeat. */
    Found values(Rows rows) {
        Elements elements = run.elements(rows.values.kind());
        Gathered gathered =
                new Gathered(rows.size * (keys.length == 0 ? USUAL_KEYS : Math.min(keys.length, USUAL_KEYS)));
        for (; gathered.row < rows.size; gathered.row++) {
            visit(elements, rows.values.ints[gathered.row], gathered);
        }
        return new Found(Vector.ofObjects(gathered.values), gathered.places, gathered.count);
    }

    private final class Gathered implements PropertyVisitor {
        @Nullable
        Object[] values;

        int[] places;
        int count;
        int row;

        Gathered(int capacity) {
            values = new Object[capacity];
            places = new int[capacity];
        }

        @Override
        public void visit(int key, Object stored) {
            if (stored instanceof PropertyList) {
                KeyReader.forEachValue(run, stored, this::add);
            } else {
                add(run.userValue(stored));
            }
        }

        private void add(@Nullable Object value) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count + 1);
                places = Arrays.copyOf(places, values.length);
            }
            values[count] = value;
            places[count++] = row;
        }
    }
}
