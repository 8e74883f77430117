package io.tva.gremlin.random;

import java.util.Map;

/**
 * What the generator knows about the objects in a stream.
 *
 * @param key the type of a map's keys
 * @param item the type of a collection's items, or of the values of a map or a property
 * @param fields the types under those keys of a map that are known
 * @param ordered whether Gremlin determines the order of the items or entries
 */
public record Type(Kind kind, Type key, Type item, Map<String, Type> fields, boolean ordered) {
    /** NUMBER is any mix of numbers, SCALAR any mix of simple values, and UNKNOWN anything at all. */
    public enum Kind {
        VERTEX,
        EDGE,
        VERTEX_PROPERTY,
        PROPERTY,
        ID,
        INT,
        LONG,
        DOUBLE,
        NUMBER,
        TEXT,
        BOOLEAN,
        DATE,
        SCALAR,
        LIST,
        PATH,
        MAP,
        ENTRY,
        UNKNOWN
    }

    public static final Type UNKNOWN = simple(Kind.UNKNOWN);
    static final Type VERTEX = simple(Kind.VERTEX);
    static final Type EDGE = simple(Kind.EDGE);
    static final Type ID = simple(Kind.ID);
    static final Type INT = simple(Kind.INT);
    static final Type LONG = simple(Kind.LONG);
    static final Type DOUBLE = simple(Kind.DOUBLE);
    static final Type NUMBER = simple(Kind.NUMBER);
    static final Type TEXT = simple(Kind.TEXT);
    static final Type BOOLEAN = simple(Kind.BOOLEAN);
    static final Type DATE = simple(Kind.DATE);
    static final Type SCALAR = simple(Kind.SCALAR);

    private static Type simple(Kind kind) {
        return new Type(kind, null, null, Map.of(), false);
    }

    static Type holding(Kind kind, Type item, boolean ordered) {
        return new Type(kind, null, item, Map.of(), ordered);
    }

    static Type list(Type item, boolean ordered) {
        return holding(Kind.LIST, item, ordered);
    }

    static Type map(Type key, Type value) {
        return new Type(Kind.MAP, key, value, Map.of(), false);
    }

    static Type fields(Map<String, Type> fields, boolean ordered) {
        return new Type(
                Kind.MAP, TEXT, fields.values().stream().reduce(Type::or).orElse(UNKNOWN), fields, ordered);
    }

    Type inOrder(boolean determined) {
        return new Type(kind, key, item, fields, determined);
    }

    /** The type of a stream that has objects of both types. */
    Type or(Type other) {
        if (equals(other)) {
            return this;
        } else if (isNumber() && other.isNumber()) {
            return NUMBER;
        } else if (isScalar() && other.isScalar()) {
            return SCALAR;
        } else if (kind == other.kind) {
            return new Type(
                    kind,
                    key == null ? null : key.or(other.key),
                    item.or(other.item),
                    Map.of(),
                    ordered && other.ordered);
        }
        return UNKNOWN;
    }

    boolean is(Kind expected) {
        return kind == expected;
    }

    boolean isElement() {
        return is(Kind.VERTEX) || is(Kind.EDGE);
    }

    boolean isProperty() {
        return is(Kind.VERTEX_PROPERTY) || is(Kind.PROPERTY);
    }

    boolean isNumber() {
        return is(Kind.INT) || is(Kind.LONG) || is(Kind.DOUBLE) || is(Kind.NUMBER);
    }

    boolean isScalar() {
        return key == null && item == null && !isElement() && !is(Kind.UNKNOWN);
    }

    boolean isSequence() {
        return is(Kind.LIST) || is(Kind.PATH);
    }

    /** Whether only equal objects tie in a sort. In a mix of numbers, 1 ties with 1L. */
    boolean isSortable() {
        return isElement() || is(Kind.VERTEX_PROPERTY) || (isScalar() && !is(Kind.NUMBER) && !is(Kind.SCALAR));
    }

    /** Whether it is determined which objects are equal. That is not so for lists in an open order. */
    boolean isComparable() {
        return !is(Kind.UNKNOWN) && (ordered || !isSequence()) && (item == null || item.isComparable());
    }
}
