package io.tva.gremlin.exec;

import io.tva.engine.read.Elements;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.text.Suggestions;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** The steps and expressions that read an element's id, label and properties. */
public final class Properties {
    public static final Expression ID = token(T.id, (run, elements, handle) -> elements.id(handle));

    public static final Expression LABEL = new Expression(() -> "label", 0, run -> {
        IntFunction<String> names = run.snapshot().names()::name;
        return rows -> {
            if (!rows.values.holdsHandles()) {
                return Expression.each(
                        rows.size, row -> element(rows.get(row), "label()").label());
            }
            Elements elements = run.elements(rows.values.kind());
            int[] codes = new int[rows.size];
            elements.labels(rows.values.ints, rows.size, codes);
            return Found.all(Vector.ofCodes(names, codes), rows.size);
        };
    });

    private Properties() {}

    /** What {@code by(key)} reads: an element's one value, or a map's entry. */
    public static Expression value(String key) {
        boolean stored = KeyReader.isStored(key);
        return new Expression(() -> key, stored ? 0 : Expression.ONE_THREAD, run -> {
            KeyReader reader = new KeyReader(run, key);
            return rows -> stored && rows.values.holdsHandles()
                    ? KeyReader.forUser(run, key, reader.stored(rows), true)
                    : Expression.each(rows.size, row -> valueOf(rows.get(row), key));
        });
    }

    /** {@code values(keys)}; all of them if no key is given. */
    public static Operation values(String[] keys) {
        boolean stored = KeyReader.areStored(keys);
        return Operation.of(() -> "values" + Arrays.toString(keys), stored, (run, input) -> new Expanding(run, input) {
            private final @Nullable KeyReader only = stored && keys.length == 1 ? new KeyReader(run, keys[0]) : null;
            private final StoredProperties properties = new StoredProperties(run, keys);

            @Override
            Iterator<?> expand() {
                return element(rows.get(row), "values()").values(keys);
            }

            @Override
            Rows produce() {
                if (!stored || !rows.values.holdsHandles()) {
                    return super.produce();
                }
                Rows left = rows.slice(row, rows.size);
                row = rows.size;
                Found found = only == null
                        ? properties.values(left)
                        : KeyReader.forUser(run, keys[0], only.stored(left), false);
                // With several values, a count that equals the batch's size does not mean one for each row.
                return found.values().type == Vector.Type.OBJECT
                        ? left.moveTo(found.values(), found.places(), found.count())
                        : left.moveTo(found);
            }
        });
    }

    /** {@code properties(keys)}. */
    public static Operation properties(String[] keys) {
        return Expanding.operation(
                () -> "properties" + Arrays.toString(keys),
                run -> (rows, row) -> element(rows.get(row), "properties()").properties(keys));
    }

    static Element element(@Nullable Object object, String step) {
        return Moves.require(Element.class, object, step + " takes an element");
    }

    private static @Nullable Object valueOf(@Nullable Object object, String key) {
        if (object instanceof Element element) {
            Property<?> property = element.property(key);
            return property.isPresent() ? property.value() : Expression.NOTHING;
        } else if (object instanceof Map<?, ?> map) {
            return map.get(key);
        }
        throw new IllegalStateException("The by(\"" + key
                + "\") modulator can only be applied to a traverser that is an Element or a Map, not to "
                + Suggestions.describe(object));
    }

    private static Expression token(T token, OfHandle ofHandle) {
        return new Expression(token::toString, 0, run -> rows -> {
            if (!rows.values.holdsHandles()) {
                return Expression.each(rows.size, row -> token.apply(element(rows.get(row), token + "()")));
            }
            Elements elements = run.elements(rows.values.kind());
            return Expression.each(rows.size, row -> ofHandle.read(run, elements, rows.values.ints[row]));
        });
    }

    private interface OfHandle {
        Object read(Run run, Elements elements, int handle);
    }
}
