package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carrying;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Paths;
import io.tva.gremlin.exec.Records;
import io.tva.gremlin.exec.Reducer;
import io.tva.gremlin.exec.Scopes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.jspecify.annotations.Nullable;

/** Plans the steps that read what a row carries: its path, its labels and its sack. */
final class PathSteps {
    private PathSteps() {}

    static void register() {
        Translators.<PathStep<?>>add(PathStep.class, (step, chain) -> {
            if (!isOnlyCounted(step)) {
                chain.add(Paths.path(part(step, step.getFromLabel(), step.getToLabel(), chain))
                        .asMap());
            }
        });
        Translators.<TreeStep<?>>add(TreeStep.class, (step, chain) -> {
            chain.add(Paths.branches(part(step, null, null, chain)).asMap());
            chain.addNewRows(Reducer.TREE);
        });
        Translators.<SelectOneStep<?, ?>>add(SelectOneStep.class, (step, chain) -> {
            String key = step.getScopeKeys().iterator().next();
            leaveWindowFor(List.of(key), chain);
            Expression by = ChildPlans.byOnObject(ChildPlans.inTurn(step, 0), chain);
            chain.add(Scopes.lookup(key, step.getPop())
                    .then(Scopes.unlessNull(by))
                    .asMap());
        });
        Translators.<SelectStep<?, ?>>add(SelectStep.class, (step, chain) -> {
            leaveWindowFor(step.getSelectKeys(), chain);
            List<Expression> columns = new ArrayList<>();
            for (String key : step.getSelectKeys()) {
                columns.add(Scopes.lookup(key, step.getPop())
                        .then(ChildPlans.byOnObject(ChildPlans.inTurn(step, columns.size()), chain)));
            }
            chain.add(Records.select(step.getSelectKeys(), columns).asMap());
        });
        Translators.<SackStep<?, ?>>add(SackStep.class, (step, chain) -> chain.add(Scopes.SACK.asMap()));
        Translators.<SackValueStep<?, ?, ?>>add(SackValueStep.class, PathSteps::updateSack);
    }

    /** Whether a step is a plain {@code path()} whose results are only counted, so that no path need be made. */
    static boolean isOnlyCounted(Step<?, ?> step) {
        return step instanceof PathStep<?> path
                && path.getNextStep() instanceof CountGlobalStep<?>
                && path.getLocalChildren().isEmpty()
                && path.getFromLabel() == null
                && path.getToLabel() == null;
    }

    static Expression isSimple(PathFilterStep<?> step, Chain chain) {
        return Paths.isSimple(
                step.isSimple(), part(step, step.getFromLabel(), step.getToLabel(), chain), chain.planner.mixesViews);
    }

    private static Paths.Part part(TraversalParent step, @Nullable String from, @Nullable String to, Chain chain) {
        List<Expression> by = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : step.getLocalChildren()) {
            by.add(ChildPlans.byOnObject(child, chain));
        }
        return new Paths.Part(from, to, by);
    }

    private static void leaveWindowFor(List<String> keys, Chain chain) {
        if (!Collections.disjoint(keys, chain.planner.collected)) {
            chain.add(Carrying.LEAVE_WINDOW);
        }
    }

    @SuppressWarnings("unchecked") // It is given whatever the row holds, as in TinkerPop.
    private static void updateSack(SackValueStep<?, ?, ?> step, Chain chain) {
        BiFunction<Object, @Nullable Object, Object> function =
                (BiFunction<Object, @Nullable Object, Object>) step.getSackFunction();
        chain.add(Carrying.updateSack(function, ChildPlans.by(ChildPlans.inTurn(step, 0), chain)));
    }
}
