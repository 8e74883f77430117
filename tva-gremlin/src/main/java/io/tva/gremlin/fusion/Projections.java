package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.value.PropertyList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operations that yield values. */
public final class Projections {
    /** Of elements or values. */
    public static final Operation COUNT =
            Operation.of(() -> "count", (run, from) -> new ReduceStage(() -> Bulks.exact(from.count())));

    /** Of values. */
    public static final Operation FOLD = Operation.of(() -> "fold", (run, from) -> new ReduceStage(() -> list(from)));

    private Projections() {}

    /** Makes the element that a handle stands for. */
    public static Operation element(ElementKind kind) {
        return mapping(kind::toString, run -> handle -> run.element(kind, handle));
    }

    public static Operation id(ElementKind kind) {
        return mapping(() -> "ids", run -> run.snapshot().elements(kind)::id);
    }

    public static Operation label(ElementKind kind) {
        return mapping(
                () -> "label",
                run -> handle -> run.snapshot()
                        .names()
                        .name(run.snapshot().elements(kind).label(handle)));
    }

    public static Operation constant(@Nullable Object value) {
        return mapping(() -> "constant(" + value + ")", run -> handle -> value);
    }

    public static Operation values(ElementKind kind, List<String> keys) {
        return Operation.of(() -> "values" + keys, (run, from) -> new ValuesStage(run, from, kind, keys));
    }

    /** What {@code by(key)} reads. Unlike {@link #values} it refuses a key that has several. */
    public static Operation onlyValue(ElementKind kind, String key) {
        return mapping(() -> key, run -> {
            Elements elements = run.snapshot().elements(kind);
            int code = run.snapshot().names().find(key);
            return handle -> {
                Object stored = elements.property(handle, code, run.at());
                if (stored instanceof PropertyList) {
                    return run.element(kind, handle).property(key).orElse(MapStage.NOTHING);
                }
                return stored == null ? MapStage.NOTHING : run.view().userValue(stored);
            };
        });
    }

    /** A map from each key to the first value of its column. The columns are taken in turn, and again if too few. */
    public static Operation project(List<String> keys, List<Pipeline> columns) {
        return mapping(() -> "project" + keys + columns, run -> {
            Branch[] branches = Branch.all(run, columns);
            return handle -> {
                Map<String, @Nullable Object> row = new LinkedHashMap<>(keys.size(), 1);
                for (int i = 0; i < keys.size(); i++) {
                    Stage column = branches[i % branches.length].from(handle, 1);
                    if (column.next() != Elements.NONE) {
                        row.put(keys.get(i), column.value);
                    }
                }
                return row;
            };
        });
    }

    private static Operation mapping(Supplier<String> description, Function<Run, MapStage.Mapping> mapping) {
        return Operation.of(description, (run, from) -> new MapStage(from, mapping.apply(run)));
    }

    private static List<@Nullable Object> list(Stage values) {
        List<@Nullable Object> list = new ArrayList<>();
        while (values.next() != Elements.NONE) {
            for (long left = values.bulk; left > 0; left--) {
                list.add(values.value);
            }
        }
        return list;
    }
}
