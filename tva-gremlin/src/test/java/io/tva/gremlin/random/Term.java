package io.tva.gremlin.random;

import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.Date;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;

/** An argument that is made anew for each run, because TinkerPop changes it (a predicate) or cannot print it (a lambda). */
record Term(String text, Supplier<Object> maker) {
    static Term constant(String text, Object value) {
        return new Term(text, () -> value);
    }

    /** A named parameter, for which TinkerPop builds a placeholder step. */
    static Term parameter(Object value) {
        return new Term("GValue.of('p" + value + "', " + text(value) + ")", () -> GValue.of("p" + value, value));
    }

    /** An argument as it is written in Gremlin for Groovy. */
    static String text(Object argument) {
        if (argument instanceof Term term) {
            return term.text;
        } else if (argument instanceof Script child) {
            return child.calls().isEmpty() ? "__.start()" : "__" + child;
        } else if (argument instanceof String text) {
            return "'" + text + "'";
        } else if (argument instanceof Enum<?> constant) {
            return constant.getDeclaringClass().getSimpleName() + "." + constant.name();
        } else if (argument instanceof Collection<?> items) {
            return items.stream().map(Term::text).collect(Collectors.joining(", ", "[", "]"));
        } else if (argument instanceof OffsetDateTime time) {
            return "datetime('" + time + "')";
        } else if (argument instanceof Date date) {
            return "new Date(" + date.toInstant().toEpochMilli() + "L)";
        }
        return argument
                + (argument instanceof Long
                        ? "L"
                        : argument instanceof Double ? "d" : argument instanceof Float ? "f" : "");
    }
}
