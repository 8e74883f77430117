package io.tva.gremlin.plan;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.exec.Children;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Operation;
import io.tva.gremlin.exec.Scopes;
import io.tva.gremlin.exec.Tests;
import io.tva.gremlin.exec.Wheres;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TraversalSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;

/** Plans the filters that look at one row at a time. */
final class FilterSteps {
    private static final Map<Class<?>, BiFunction<Step<?, ?>, Chain, Expression>> TESTS = new HashMap<>();

    private FilterSteps() {}

    static void register() {
        FilterSteps.<HasStep<?>>test(
                HasStep.class,
                (step, chain) -> isPlain(step)
                        ? Tests.has(ElementFilter.of(step.getHasContainers()))
                        : Tests.hasOther(step.getHasContainers()));
        FilterSteps.<IsStep<?>>test(
                IsStep.class, (step, chain) -> Tests.is(step.getPredicate(), chain.planner.mixesViews));
        FilterSteps.<TraversalFilterStep<?>>test(
                TraversalFilterStep.class, (step, chain) -> Tests.all(testsOf(step, chain)));
        FilterSteps.<WhereTraversalStep<?>>test(
                WhereTraversalStep.class, (step, chain) -> Tests.all(testsOf(step, chain)));
        FilterSteps.<AndStep<?>>test(AndStep.class, (step, chain) -> Tests.all(testsOf(step, chain)));
        FilterSteps.<OrStep<?>>test(OrStep.class, (step, chain) -> Tests.any(testsOf(step, chain)));
        FilterSteps.<NotStep<?>>test(NotStep.class, (step, chain) -> Tests.not(Tests.all(testsOf(step, chain))));
        FilterSteps.<WherePredicateStep<?>>test(WherePredicateStep.class, FilterSteps::compare);
        FilterSteps.<PathFilterStep<?>>test(PathFilterStep.class, PathSteps::isSimple);
        FilterSteps.<DiscardStep<?>>test(DiscardStep.class, (step, chain) -> Tests.NEVER);

        Translators.<WhereTraversalStep.WhereStartStep<?>>add(
                WhereTraversalStep.WhereStartStep.class, (step, chain) -> {
                    if (!step.getScopeKeys().isEmpty()) {
                        chain.add(Scopes.require(step.getScopeKeys().iterator().next())
                                .asMap());
                    } else if (chain.after.path()) {
                        // Even with no label it adds an entry to the path.
                        chain.add(Expression.CURRENT.asMap());
                    }
                });
        Translators.<WhereTraversalStep.WhereEndStep>add(WhereTraversalStep.WhereEndStep.class, (step, chain) -> {
            for (String key : step.getScopeKeys()) {
                if (chain.startsRegister < 0) {
                    // Only a start step tells it what to compare with, and a test that begins with a connective has
                    // none.
                    chain.add(Tests.NEVER.asFilter());
                    continue;
                }
                Expression wanted = Scopes.atStart(chain.startsRegister, Scopes.require(key));
                GraphSteps.aimLastHop(wanted, chain);
                chain.add(Wheres.equalTo(wanted, chain.planner.mixesViews).asFilter());
            }
        });
        Translators.<TraversalSideEffectStep<?>>add(
                TraversalSideEffectStep.class,
                (step, chain) -> chain.add(
                        Children.drain(ChildPlans.local(step.getLocalChildren().get(0), chain, false))
                                .asFilter()));
    }

    /** One test for some steps, if all of them are filters of this kind; otherwise null. It needs no chain of its own. */
    static @Nullable Expression asOneTest(List<Step<?, ?>> steps, Chain chain) {
        for (Step<?, ?> step : steps) {
            // A cut of the row would change what a count in another of them sees.
            if (!TESTS.containsKey(step.getClass())
                    || !step.getLabels().isEmpty()
                    || (chain.planner.windowed && Traits.any(Traits.of(step), Traits.MOVES))) {
                return null;
            }
        }
        List<Expression> tests = new ArrayList<>(steps.size());
        steps.forEach(step -> tests.add(testOf(step, chain)));
        return Tests.all(tests);
    }

    /** The end label of a {@code where} names what it named when the test began. */
    static void prepareWhere(List<Step<?, ?>> steps, Chain chain) {
        if (!steps.isEmpty() && steps.get(0) instanceof WhereTraversalStep.WhereStartStep<?>) {
            chain.startsRegister = chain.planner.newRegister();
            chain.add(Scopes.rememberStarts(chain.startsRegister));
        }
    }

    @SuppressWarnings("unchecked") // A test is found by its step's class.
    private static <S extends Step<?, ?>> void test(Class<? super S> type, BiFunction<S, Chain, Expression> test) {
        TESTS.put(type, (BiFunction<Step<?, ?>, Chain, Expression>) test);
        Translators.<S>add(type, FilterSteps::filter);
    }

    private static Expression testOf(Step<?, ?> step, Chain chain) {
        return requireNonNull(TESTS.get(step.getClass())).apply(step, chain);
    }

    private static void filter(Step<?, ?> step, Chain chain) {
        List<HasContainer> containers =
                step instanceof HasStep<?> has && isPlain(has) ? has.getHasContainers() : onlyHas(step);
        if (containers != null) {
            GraphSteps.has(containers, chain);
            return;
        }
        if (step instanceof WherePredicateStep<?> where && isEqualityOfCurrent(where)) {
            GraphSteps.aimLastHop(Scopes.lookup(where.getScopeKeys().iterator().next(), Pop.last), chain);
        } else if (Traits.isParent(step)) {
            chain.mergeBeforeIfItMoves(step);
        }
        Operation filter = testOf(step, chain).asFilter();
        if (step instanceof PathFilterStep<?> simple
                && simple.getLocalChildren().isEmpty()) {
            chain.addPlainFilter(filter);
        } else {
            chain.add(filter);
        }
    }

    /** The filters of a {@code where} or an {@code and} that holds nothing but {@code has}, as strategies add them; or null. */
    private static @Nullable List<HasContainer> onlyHas(Step<?, ?> step) {
        if (!(step instanceof TraversalFilterStep<?> || step instanceof AndStep<?>)) {
            return null;
        }
        List<HasContainer> containers = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : ((TraversalParent) step).getLocalChildren()) {
            if (child.getSteps().isEmpty()) {
                return null;
            }
            for (Step<?, ?> inner : child.getSteps()) {
                if (!(inner instanceof HasStep<?> has
                        && isPlain(has)
                        && inner.getLabels().isEmpty())) {
                    return null;
                }
                containers.addAll(has.getHasContainers());
            }
        }
        return containers.isEmpty() ? null : containers;
    }

    private static boolean isPlain(HasStep<?> has) {
        for (HasContainer container : has.getHasContainers()) {
            if (Tests.callsUser(container.getPredicate())) {
                return false;
            }
        }
        return PushDown.isPlainHas(has);
    }

    private static List<Expression> testsOf(TraversalParent step, Chain chain) {
        List<Expression> tests = new ArrayList<>(2);
        for (Traversal.Admin<?, ?> child : step.getLocalChildren()) {
            tests.add(ChildPlans.test(child, chain));
        }
        return tests;
    }

    private static boolean isEqualityOfCurrent(WherePredicateStep<?> where) {
        return where.getStartKey().isEmpty()
                && where.getLocalChildren().isEmpty()
                && PredicateRanges.comparison(where.getPredicate().orElseThrow()) == Compare.eq;
    }

    private static Expression compare(WherePredicateStep<?> step, Chain chain) {
        P<?> predicate = step.getPredicate().orElseThrow();
        List<Expression> operands = new ArrayList<>(2);
        String start = step.getStartKey().orElse(null);
        operands.add(start == null ? ChildPlans.by(ChildPlans.inTurn(step, 0), chain) : operand(step, start, 0, chain));
        addOperands(step, predicate, chain, operands);
        return Wheres.compare(predicate, operands, chain.planner.mixesViews);
    }

    @SuppressWarnings("unchecked") // Predicates compare any two values.
    private static void addOperands(
            WherePredicateStep<?> step, P<?> predicate, Chain chain, List<Expression> operands) {
        if (predicate instanceof ConnectiveP<?> connective) {
            connective.getPredicates().forEach(part -> addOperands(step, part, chain, operands));
        } else {
            operands.add(operand(step, step.getSelectKey((P<Object>) predicate), operands.size(), chain));
        }
    }

    private static Expression operand(WherePredicateStep<?> step, String key, int turn, Chain chain) {
        return Scopes.require(key).then(ChildPlans.byOnObject(ChildPlans.inTurn(step, turn), chain));
    }
}
