package io.tva.io.importer;

import io.tva.io.value.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column that a header in the format of neo4j-admin marks, as in {@code personId:ID(Person)}. Neptune's openCypher
 * CSV has the same form.
 *
 * @param text the whole of the header's cell
 * @param key the property under which an id is also kept, or empty
 * @param role null for a column to ignore
 * @param space the group of vertices within which the ids are unique
 * @param label the label that an id column gives every row, as in {@code :ID{label:Person}}
 */
record Neo4jField(
        String text,
        String key,
        @Nullable Role role,
        @Nullable String space,
        @Nullable String label) {
    private static final Pattern FIELD =
            Pattern.compile("(?i)([^:]*):(ID|START_ID|END_ID|LABEL|TYPE|IGNORE)(?:\\(([^)]+)\\))?(\\{.*})?");
    /** A name in front needs capitals after it, so that a column such as osm:id stays a property. */
    private static final Pattern MARK = Pattern.compile("([^:]*:ID|(?i::ID|[^:]*:START_ID))([({].*)?");

    private static final Pattern LABEL_OPTION = Pattern.compile("[{,]\\s*label\\s*:\\s*['\"]?([^,}'\"]+)");

    /** Whether a header is in this format. */
    static boolean marks(List<String> header) {
        return header.stream().anyMatch(cell -> MARK.matcher(cell.strip()).matches());
    }

    static @Nullable Neo4jField parse(String cell) {
        Matcher field = FIELD.matcher(cell);
        if (!field.matches()) {
            return null;
        }
        Role role = switch (field.group(2).toUpperCase(Locale.ROOT)) {
            case "ID" -> Role.ID;
            case "START_ID" -> Role.SOURCE;
            case "END_ID" -> Role.TARGET;
            case "LABEL", "TYPE" -> Role.LABEL;
            default -> null;
        };
        Matcher label = LABEL_OPTION.matcher(field.group(4) == null ? "" : field.group(4));
        return new Neo4jField(
                cell,
                role == Role.ID ? field.group(1).strip() : "",
                role,
                field.group(3),
                label.find() ? label.group(1).strip() : null);
    }

    /** Types that TVA has no counterpart for are kept as text. In this format, a time is a time of day. */
    static @Nullable ValueType type(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "char", "point", "duration", "time", "localtime" -> ValueType.TEXT;
            case "localdatetime" -> ValueType.TIME;
            default -> ValueType.named(name);
        };
    }

    String columnName() {
        return role == null ? Column.LEFT_OUT : key.isEmpty() ? text : key;
    }
}
