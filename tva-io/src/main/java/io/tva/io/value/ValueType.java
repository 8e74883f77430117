package io.tva.io.value;

import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The type of a column's values. */
public enum ValueType {
    TEXT,
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DECIMAL,
    TIME,
    /** A time, written as a spreadsheet's day number. */
    EXCEL,
    UUID;

    /** The type that a {@code name:type} header or {@code --type} names, or null. */
    public static @Nullable ValueType named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "text", "string" -> TEXT;
            case "boolean", "bool" -> BOOLEAN;
            case "byte" -> BYTE;
            case "short" -> SHORT;
            case "int", "integer" -> INT;
            case "long" -> LONG;
            case "float" -> FLOAT;
            case "double" -> DOUBLE;
            case "decimal" -> DECIMAL;
            case "time", "date", "datetime" -> TIME;
            case "excel" -> EXCEL;
            case "uuid" -> UUID;
            default -> null;
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isNumber() {
        return switch (this) {
            case BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DECIMAL -> true;
            case TEXT, BOOLEAN, TIME, EXCEL, UUID -> false;
        };
    }
}
