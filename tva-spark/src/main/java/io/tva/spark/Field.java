package io.tva.spark;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.io.parquet.FieldType;
import io.tva.spark.backup.IdTypes;
import io.tva.spark.backup.ValueTypes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param key for a property, the code of its key
 * @param type that of the values, or of their items if they are lists
 * @param scale for decimals, how many digits follow the point
 * @param ids for a column of ids, their types
 */
record Field(
        String name,
        Role role,
        int key,
        FieldType type,
        int scale,
        boolean isList,
        @Nullable IdTypes ids) implements Serializable {

    enum Role {
        ID("~id"),
        FROM("~from"),
        TO("~to"),
        LABEL("~label"),
        START("~start"),
        END("~end"),
        PROPERTY("");

        /** The column's name, which a property takes from its key. */
        final String title;

        Role(String title) {
            this.title = title;
        }
    }

    /** The columns of a table, in the order of an export to Parquet. */
    static List<Field> of(ElementKind kind, boolean isHistory, ValueTypes types, List<String> names) {
        List<Field> fields = new ArrayList<>(List.of(ofIds(Role.ID, types.idsOf(kind))));
        if (kind == ElementKind.EDGE) {
            fields.add(ofIds(Role.FROM, types.idsOf(ElementKind.VERTEX)));
            fields.add(ofIds(Role.TO, types.idsOf(ElementKind.VERTEX)));
        }
        fields.add(own(Role.LABEL, FieldType.TEXT, null));
        if (isHistory) {
            fields.add(own(Role.START, FieldType.INSTANT, null));
            fields.add(own(Role.END, FieldType.INSTANT, null));
        }
        Map<String, String> titles =
                titlesOf(types.keys().keySet().stream().map(names::get).toList());
        types.keys()
                .forEach((key, type) -> fields.add(new Field(
                        requireNonNull(titles.get(names.get(key))),
                        Role.PROPERTY,
                        key,
                        type.type(),
                        type.scale(),
                        type.isList(),
                        null)));
        return fields;
    }

    /**
     * Spark takes names that differ only in case for the same. So all such keys are numbered, and none keeps the plain name,
     * which would stand for the others too without a word.
     */
    private static Map<String, String> titlesOf(List<String> keys) {
        Map<String, Integer> uses = new HashMap<>();
        Stream.concat(Stream.of(Role.values()).map(role -> role.title), keys.stream())
                .forEach(name -> uses.merge(folded(name), 1, Integer::sum));
        Map<String, String> titles = new HashMap<>();
        for (String key : new TreeSet<>(keys)) {
            String title = key;
            if (uses.getOrDefault(folded(key), 0) > 1) {
                int number = 1;
                while (uses.putIfAbsent(folded(key + "~" + number), 1) != null) {
                    number++;
                }
                title = key + "~" + number;
            }
            titles.put(key, title);
        }
        return titles;
    }

    /** Equal for any two names that {@link String#equalsIgnoreCase} takes for the same. */
    private static String folded(String name) {
        StringBuilder folded = new StringBuilder();
        name.codePoints().forEach(point -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(point))));
        return folded.toString();
    }

    private static Field ofIds(Role role, IdTypes ids) {
        return own(role, ids.areLongs() ? FieldType.LONG : FieldType.TEXT, ids);
    }

    private static Field own(Role role, FieldType type, @Nullable IdTypes ids) {
        return new Field(role.title, role, Names.UNKNOWN, type, 0, false, ids);
    }

    /** The same column, of the items of this one's lists. */
    Field ofItems() {
        return new Field(name, role, key, type, scale, false, ids);
    }

    boolean isNullable() {
        return role == Role.END || role == Role.PROPERTY;
    }

    DataType dataType() {
        DataType item = switch (type) {
            case BOOLEAN -> DataTypes.BooleanType;
            case BYTE -> DataTypes.ByteType;
            case SHORT -> DataTypes.ShortType;
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case FLOAT -> DataTypes.FloatType;
            case DOUBLE -> DataTypes.DoubleType;
            case DECIMAL -> DataTypes.createDecimalType(FieldType.PRECISION, scale);
            case TEXT -> DataTypes.StringType;
            case BYTES -> DataTypes.BinaryType;
            case INSTANT -> DataTypes.TimestampType;
            case LOCAL_DATE_TIME -> DataTypes.TimestampNTZType;
            case DATE -> DataTypes.DateType;
        };
        return isList ? DataTypes.createArrayType(item) : item;
    }

    static StructType structure(List<Field> fields) {
        return DataTypes.createStructType(fields.stream()
                .map(field -> DataTypes.createStructField(field.name, field.dataType(), field.isNullable()))
                .toList());
    }
}
