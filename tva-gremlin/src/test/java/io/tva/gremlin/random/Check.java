package io.tva.gremlin.random;

/** A law that every query should obey. */
@FunctionalInterface
public interface Check {
    Verdict of(Query query);

    /** What became of one query. The detail says how a wrong answer differs from the right one. */
    record Verdict(Outcome outcome, String detail) {
        public static Verdict of(Outcome outcome) {
            return new Verdict(outcome, "");
        }

        public static Verdict wrong(String detail) {
            return new Verdict(Outcome.WRONG, detail);
        }
    }

    /** Only the last is a failure, but a survey that has too few of the first has shown little. */
    enum Outcome {
        /** The right results, of which there is at least one. */
        RIGHT,
        /** No results, rightly. */
        EMPTY,
        /** The reference itself fails on the query. */
        INVALID,
        /** The answer depends on the order in which the graph lists its elements. */
        OPEN,
        WRONG
    }
}
