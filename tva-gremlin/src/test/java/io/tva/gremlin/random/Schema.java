package io.tva.gremlin.random;

import io.tva.gremlin.random.Type.Kind;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;

/** The labels, keys and values that the histories and the traversals share. There are few, so that they often match. */
final class Schema {
    static final List<Object> VERTEX_IDS = List.of(0, 1, 2, 3, 4, 5, 6, "s");
    static final int FIRST_EDGE_ID = 100;
    static final int EDGE_IDS = 24;
    static final String PARTITION = "part";
    static final OffsetDateTime FIRST_DAY = OffsetDateTime.parse("2020-02-27T00:00Z");

    /** A property key. An element has one value under it, or several if it is {@code multi}, or none. */
    record PropertyKey(String name, Type type, boolean multi) {}

    static final PropertyKey NAME = new PropertyKey("name", Type.TEXT, false);
    static final PropertyKey AGE = new PropertyKey("age", Type.INT, false);
    static final PropertyKey WEIGHT = new PropertyKey("w", Type.INT, false);
    static final PropertyKey MIXED = new PropertyKey("n", Type.SCALAR, false);
    static final PropertyKey SINCE = new PropertyKey("since", Type.INT, false);
    static final PropertyKey ABSENT = new PropertyKey("none", Type.INT, false);

    static final List<PropertyKey> VERTEX_KEYS = List.of(
            NAME,
            AGE,
            MIXED,
            new PropertyKey("score", Type.DOUBLE, false),
            new PropertyKey("amount", Type.NUMBER, false),
            new PropertyKey("born", Type.DATE, false),
            new PropertyKey("flag", Type.BOOLEAN, false),
            new PropertyKey("numbers", Type.list(Type.INT, true), false),
            new PropertyKey("tags", Type.TEXT, true),
            new PropertyKey("misc", Type.SCALAR, true));
    static final List<PropertyKey> EDGE_KEYS =
            List.of(WEIGHT, MIXED, new PropertyKey("cost", Type.DOUBLE, false), NAME);

    private Schema() {}

    /** A key of a vertex, an edge or a vertex property. The first few come up most often. */
    static PropertyKey key(Dice dice, Type owner) {
        List<PropertyKey> keys = owner.is(Kind.VERTEX) ? VERTEX_KEYS : owner.is(Kind.EDGE) ? EDGE_KEYS : List.of(SINCE);
        return dice.oneIn(30) ? ABSENT : dice.among(dice.oneIn(2) ? keys : keys.subList(0, Math.min(3, keys.size())));
    }

    static String label(Dice dice, Type owner) {
        return dice.oneIn(25) ? "none" : owner.is(Kind.VERTEX) ? dice.pick("x", "x", "y") : dice.pick("a", "a", "b");
    }

    static Object id(Dice dice, Type owner) {
        return owner.is(Kind.EDGE) ? FIRST_EDGE_ID + dice.below(EDGE_IDS) : dice.among(VERTEX_IDS);
    }

    static Object value(Dice dice, Type type) {
        int small = dice.below(4);
        return switch (type.kind()) {
            case ID -> dice.among(VERTEX_IDS);
            case INT -> small;
            case LONG -> (long) small;
            case DOUBLE -> dice.below(8) / 2.0 - 0.5;
            case NUMBER -> dice.<Object>pick(small, small, (long) small, (double) small, small + 0.5);
            case TEXT -> dice.pick("ann", "ann", "Bo", " a b ", "x", "a", "12", "", "änn");
            case BOOLEAN -> small < 2;
            case DATE -> FIRST_DAY.plusDays(small);
            case LIST, PATH -> List.of(dice.several(0, 3, () -> value(dice, type.item())));
            default -> value(dice, dice.pick(Type.INT, Type.NUMBER, Type.NUMBER, Type.TEXT, Type.TEXT, Type.BOOLEAN));
        };
    }

    /** Something to compare a value with: usually of its own type, and sometimes of another or at an extreme. */
    static Object operand(Dice dice, Type type) {
        if (dice.oneIn(12)) {
            return dice.<Object>pick(
                    1f, 1.5, BigDecimal.ONE, Long.MAX_VALUE, -1, Double.NaN, "ann", 2L, (short) 1, -0.0);
        }
        return value(dice, type.isNumber() && dice.oneIn(4) ? Type.NUMBER : type);
    }
}
