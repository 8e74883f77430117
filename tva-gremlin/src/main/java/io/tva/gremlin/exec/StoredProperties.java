package io.tva.gremlin.exec;

import io.tva.engine.read.Elements;
import io.tva.engine.read.PropertyVisitor;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads some stored keys, or all, of one element after another. */
final class StoredProperties {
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
        List<@Nullable Object> values = new ArrayList<>();
        Consumer<@Nullable Object> add = values::add;
        PropertyVisitor visitor = (key, stored) -> KeyReader.forEachValue(run, stored, add);
        IntArrayList places = new IntArrayList();
        for (int row = 0; row < rows.size; row++) {
            visit(elements, rows.values.ints[row], visitor);
            while (places.size() < values.size()) {
                places.add(row);
            }
        }
        return new Found(Vector.ofObjects(values.toArray()), places.elements(), values.size());
    }
}
