package io.tva.bench.system;

import io.tva.bench.query.Ask;
import io.tva.bench.workload.Asks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a system's answers against the model's. */
public final class Answers {
    private static final int FEWEST = 4;
    private static final int MOST = 200;
    private static final long NANOS = 30_000_000;
    private static final int SHOWN = 20;

    private Answers() {}

    /**
     * Compares the first answers of a series: a few at least, and more while they are quick.
     *
     * @return how many were compared
     * @throws IllegalStateException if one differs
     */
    public static int check(String name, Contender system, Contender model, Asks asks) {
        Contender.Prepared actual = system.prepare(asks.query());
        Contender.Prepared expected = model.prepare(asks.query());
        Asks series = asks.again();
        long deadline = System.nanoTime() + NANOS;
        int compared = 0;
        for (; compared < FEWEST || (compared < MOST && System.nanoTime() < deadline); compared++) {
            Ask ask = series.next();
            List<String> got = bag(actual, ask);
            List<String> wanted = bag(expected, ask);
            if (!got.equals(wanted)) {
                throw new IllegalStateException(name + " gave a wrong answer to \"" + asks.name() + "\" for " + ask
                        + ": " + brief(got) + " instead of " + brief(wanted));
            }
        }
        return compared;
    }

    /** Fails the run if a single value is not the expected one. */
    public static void require(String what, @Nullable Object actual, Object expected) {
        if (!expected.equals(actual)) {
            throw new IllegalStateException(what + " is wrong: " + actual + " instead of " + expected);
        }
    }

    /** An answer's values as sorted text, so that neither their order nor the width of a number matters. */
    public static List<String> bag(Contender.Prepared query, Ask ask) {
        List<String> values = new ArrayList<>();
        query.run(ask, value -> flatten(value, values));
        Collections.sort(values);
        // For a vertex that does not exist yet, a count in Gremlin or SQL gives 0, while a procedure gives nothing.
        return values.equals(List.of("0")) ? List.of() : values;
    }

    private static void flatten(Object value, List<String> into) {
        if (value instanceof List<?> row) {
            row.forEach(cell -> flatten(cell, into));
        } else {
            into.add(value.toString());
        }
    }

    private static String brief(List<String> values) {
        return values.size() <= SHOWN
                ? values.toString()
                : values.size() + " values starting " + values.subList(0, SHOWN);
    }
}
