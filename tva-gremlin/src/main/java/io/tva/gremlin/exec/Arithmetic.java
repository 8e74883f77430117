package io.tva.gremlin.exec;

import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/** TinkerPop's arithmetic, with the common cases spared its search for a common type. */
final class Arithmetic {
    private Arithmetic() {}

    @SuppressWarnings("NullAway") // TinkerPop accepts null.
    static @Nullable Number add(@Nullable Number a, @Nullable Number b) {
        if (a instanceof Integer x && b instanceof Integer y) {
            return narrowest((long) x + y);
        } else if (a instanceof Long x && (b instanceof Long || b instanceof Integer)) {
            return Math.addExact(x, b.longValue());
        } else if (a instanceof Double x && b instanceof Double y) {
            return x + y;
        }
        return NumberHelper.add(a, b);
    }

    /** An Integer if the number fits one, and otherwise a Long. */
    static Number narrowest(long number) {
        if (number == (int) number) {
            return (int) number;
        }
        return number;
    }
}
