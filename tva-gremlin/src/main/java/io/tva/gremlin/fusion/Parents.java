package io.tva.gremlin.fusion;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;

/** The operations that run child traversals from each element. The branches of one all yield the same {@link Shape}. */
public final class Parents {
    private Parents() {}

    /** See {@link UnionStage} for {@code gathers}. */
    public static Operation union(List<Pipeline> branches, boolean gathers) {
        return Operation.of(() -> "union" + branches, (run, from) -> new UnionStage(run, from, branches, gathers));
    }

    public static Operation coalesce(List<Pipeline> branches) {
        return Operation.of(
                () -> (branches.size() == 1 ? "flatMap" : "coalesce") + branches,
                (run, from) -> new CoalesceStage(run, from, branches));
    }

    public static Operation repeat(Loop loop) {
        return Operation.of(loop::toString, (run, from) -> new RepeatStage(run, from, loop));
    }

    /** The keys yield values, and the orders are ascending or descending. */
    public static Operation order(List<Pipeline> keys, List<Order> orders) {
        return Operation.of(() -> "order" + keys + orders, (run, from) -> new OrderStage(run, from, keys, orders));
    }

    /** Keeps the elements for which every test has a result. */
    public static Operation all(List<Pipeline> tests) {
        return keeping("where", tests, false, false);
    }

    public static Operation any(List<Pipeline> tests) {
        return keeping("or", tests, true, true);
    }

    public static Operation none(List<Pipeline> tests) {
        return keeping("not", tests, true, false);
    }

    /** The first test whose outcome is {@code decisive} gives the verdict. If none is, the opposite holds. */
    private static Operation keeping(String name, List<Pipeline> tests, boolean decisive, boolean verdict) {
        return Operation.of(() -> name + tests, (run, from) -> {
            Branch[] branches = Branch.all(run, tests);
            return new TestStage(from, handle -> {
                for (Branch branch : branches) {
                    if (branch.yieldsFrom(handle) == decisive) {
                        return verdict;
                    }
                }
                return !verdict;
            });
        });
    }
}
