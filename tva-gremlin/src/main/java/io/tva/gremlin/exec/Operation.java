package io.tva.gremlin.exec;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One step of a {@link Plan}: a description, and a way to make the {@link Operator} that runs it. */
public abstract class Operation {
    Operation() {}

    static Operation of(Supplier<String> description, BiFunction<Run, Operator, Operator> opener) {
        return of(description, false, opener);
    }

    static Operation of(Supplier<String> description, boolean divisible, BiFunction<Run, Operator, Operator> opener) {
        return new Operation() {
            @Override
            Operator open(Run run, Operator input) {
                return opener.apply(run, input);
            }

            @Override
            public boolean isDivisible() {
                return divisible;
            }

            @Override
            public String toString() {
                return description.get();
            }
        };
    }

    /** Those that only keep the books have no description, and are left out. */
    static String describe(List<Operation> operations) {
        return operations.stream()
                .map(Operation::toString)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" > "));
    }

    /** Opens some operations, each pulling from the one before, and returns the last. */
    static Operator openAll(List<Operation> operations, Run run, Operator input) {
        Operator last = input;
        for (int i = 0; i < operations.size(); i++) {
            last = operations.get(i).open(run, last);
        }
        return last;
    }

    abstract Operator open(Run run, Operator input);

    /** Whether several threads may each run it on a share of the rows. */
    public boolean isDivisible() {
        return false;
    }

    @Override
    public abstract String toString();
}
