package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Matching;
import io.tva.gremlin.exec.Routing;
import io.tva.gremlin.exec.Scopes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;

/** Plans {@code match()}. The patterns of an {@code and} are put in one order for all rows; those of an {@code or} are a union. */
final class MatchSteps {
    private MatchSteps() {}

    static void register() {
        Translators.<MatchStep<?, ?>>add(MatchStep.class, MatchSteps::match);
        Translators.<MatchStep.MatchStartStep>add(
                MatchStep.MatchStartStep.class,
                (step, chain) -> step.getSelectKey().ifPresent(label -> chain.add(Matching.start(label))));
        Translators.<MatchStep.MatchEndStep>add(
                MatchStep.MatchEndStep.class,
                (step, chain) -> step.getMatchKey().ifPresent(label -> {
                    if (chain.labels.contains(label)) {
                        GraphSteps.aimLastHop(Scopes.label(label), chain);
                    }
                    chain.add(Matching.mayEnd(label, chain.planner.mixesViews).asFilter());
                    chain.label(Set.of(label), chain.after);
                }));
    }

    /** The labels that a match binds or starts from. */
    static Set<String> labelsOf(MatchStep<?, ?> step) {
        Set<String> labels = new HashSet<>(step.getMatchStartLabels());
        labels.addAll(step.getMatchEndLabels());
        return labels;
    }

    private static void match(MatchStep<?, ?> step, Chain chain) {
        Carried after = chain.after;
        Carried inMatch = chain.planner.liveness.of(step).and(after);
        String start = MatchStep.Helper.computeStartLabel(step.getGlobalChildren());
        chain.add(Matching.bindStart(step.getMatchStartLabels(), start));
        chain.assume(inMatch);
        if (Collections.disjoint(chain.labels, step.getMatchStartLabels())) {
            chain.labels.add(start);
        }
        if (step.getConnective() == ConnectiveStep.Connective.OR) {
            chain.after = inMatch;
            BranchSteps.route(Routing.toAll(step.getGlobalChildren().size()), step.getGlobalChildren(), false, chain);
        } else {
            List<Traversal.Admin<Object, Object>> left = new ArrayList<>(step.getGlobalChildren());
            while (!left.isEmpty()) {
                chain.planner.translate(StepTree.steps(left.remove(best(left, chain.labels))), chain, inMatch);
            }
        }
        chain.after = after;
        chain.add(Matching.bindings(labelsOf(step)).asMap());
    }

    /** Of the patterns whose start is bound: a filter, or else one that closes a cycle, or else the first. */
    private static int best(List<Traversal.Admin<Object, Object>> patterns, Set<String> bound) {
        int best = 0;
        for (int i = 1; i < patterns.size(); i++) {
            best = cost(patterns.get(i), bound) < cost(patterns.get(best), bound) ? i : best;
        }
        return best;
    }

    private static int cost(Traversal.Admin<Object, Object> pattern, Set<String> bound) {
        if (!bound.containsAll(MatchStep.Helper.getStartLabels(pattern))) {
            return 4;
        } else if (pattern.getStartStep() instanceof MatchStep<?, ?> nested) {
            Set<String> starts = new HashSet<>(nested.getMatchStartLabels());
            starts.removeAll(nested.getMatchEndLabels());
            return bound.containsAll(starts) ? 2 : 3;
        } else if (!Traits.any(Traits.of(pattern), Traits.MOVES)) {
            return 0;
        }
        return MatchStep.Helper.getEndLabel(pattern)
                        .filter(end -> !bound.contains(end))
                        .isPresent()
                ? 2
                : 1;
    }
}
