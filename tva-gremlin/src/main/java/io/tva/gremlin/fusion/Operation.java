package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Hop;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** A step in its fused form. */
public abstract class Operation {
    Operation() {}

    /** A move from vertices to their edges or neighbours. */
    public static Operation hop(Hop hop) {
        return new HopStage.Plan(hop);
    }

    /** A move from edges to their ends. */
    public static Operation ends(Direction direction) {
        return new Simple(
                () -> "ends(" + direction + ")",
                () -> true,
                (run, from) -> new EndsStage(run, from, Hop.sides(direction)));
    }

    public static Operation filter(ElementKind kind, ElementFilter filter) {
        return new Simple(
                () -> "has" + filter.containers(),
                filter::isThreadSafe,
                (run, from) -> new FilterStage(run, from, kind, filter));
    }

    /** Merges equal handles into one with their total bulk, so that the next hop is taken once for all of them. After a loop
     * its batches must not grow, since the loop may be endless and never fill one. */
    public static Operation merge(boolean grows) {
        return new Simple(() -> "merge", () -> true, (run, from) -> new MergeStage(from, grows));
    }

    public static Operation dedup() {
        return of(() -> "dedup", DedupStage::new);
    }

    /** Those from {@code low} up to {@code high}, where a negative {@code high} is no limit. */
    public static Operation range(long low, long high) {
        return of(() -> "range(" + low + "," + high + ")", (run, from) -> new RangeStage(from, low, high));
    }

    /** Keeps the values that pass a predicate. */
    public static Operation is(P<@Nullable Object> predicate) {
        return of(() -> "is(" + predicate + ")", (run, from) -> new TestStage(from, any -> predicate.test(from.value)));
    }

    /** One that threads cannot share out. */
    static Operation of(Supplier<String> description, BiFunction<Run, Stage, Stage> opener) {
        return new Simple(description, () -> false, opener);
    }

    abstract Stage open(Run run, Stage from);

    /** Whether threads may each run it on a share of the input. */
    abstract boolean isDivisible();

    private static final class Simple extends Operation {
        private final Supplier<String> description;
        private final BooleanSupplier divisible;
        private final BiFunction<Run, Stage, Stage> opener;

        Simple(Supplier<String> description, BooleanSupplier divisible, BiFunction<Run, Stage, Stage> opener) {
            this.description = description;
            this.divisible = divisible;
            this.opener = opener;
        }

        @Override
        Stage open(Run run, Stage from) {
            return opener.apply(run, from);
        }

        @Override
        boolean isDivisible() {
            return divisible.getAsBoolean();
        }

        @Override
        public String toString() {
            return description.get();
        }
    }
}
