package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The expressions that put several values together. */
public final class Records {
    private Records() {}

    /** {@code project()}: a map that leaves out the keys whose expressions find nothing. */
    public static Expression project(List<String> keys, List<Expression> columns) {
        return new Expression(
                () -> "project" + keys + columns, Expression.traitsOf(columns) | Expression.ONE_THREAD, run -> {
                    Evaluator[] evaluators = Expression.openAll(columns, run);
                    return rows -> {
                        List<Map<String, @Nullable Object>> maps = new ArrayList<>(rows.size);
                        for (int row = 0; row < rows.size; row++) {
                            maps.add(new LinkedHashMap<>(keys.size(), 1));
                        }
                        for (int column = 0; column < evaluators.length; column++) {
                            Found found = evaluators[column].evaluate(rows);
                            for (int i = 0; i < found.count(); i++) {
                                maps.get(found.places()[i])
                                        .put(keys.get(column), found.values().get(i));
                            }
                        }
                        return Found.all(Vector.ofObjects(maps.toArray()), rows.size);
                    };
                });
    }

    /** {@code select()} of several keys: a map, for the rows that have them all. */
    public static Expression select(List<String> keys, List<Expression> columns) {
        return complete("select", columns, (values, row) -> {
            Map<String, @Nullable Object> map = new LinkedHashMap<>(keys.size(), 1);
            for (int column = 0; column < values.length; column++) {
                map.put(keys.get(column), values[column].get(row));
            }
            return map;
        });
    }

    /** A list, for the rows that have every value. */
    public static Expression list(List<Expression> columns) {
        return complete("", columns, (values, row) -> {
            List<@Nullable Object> list = new ArrayList<>(values.length);
            for (Vector column : values) {
                list.add(column.get(row));
            }
            return list;
        });
    }

    private static Expression complete(String name, List<Expression> columns, Maker maker) {
        return new Expression(() -> name + columns, Expression.traitsOf(columns) | Expression.ONE_THREAD, run -> {
            Evaluator[] evaluators = Expression.openAll(columns, run);
            return rows -> {
                Tuples tuples = Tuples.evaluate(evaluators, rows);
                return Expression.each(tuples.count(), row -> maker.make(tuples.columns(), row))
                        .within(tuples.kept());
            };
        });
    }

    private interface Maker {
        Object make(Vector[] columns, int row);
    }
}
