package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Children;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Pipeline;
import io.tva.gremlin.exec.Properties;
import io.tva.gremlin.exec.Tests;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ConstantTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Plans child traversals, in each of the ways that a parent can use one. */
final class ChildPlans {
    private ChildPlans() {}

    /** Whether a child is exact in a range, and its answer may change within a row's window. */
    static boolean varies(Planner planner, Traversal.Admin<?, ?> child) {
        return planner.windowed && (Traits.of(child) & (Traits.MOVES | Traits.WHOLE_WINDOW)) == Traits.MOVES;
    }

    /** A {@code by()} that starts from the row itself; null reads the current object. */
    static Expression by(Traversal.@Nullable Admin<?, ?> child, Chain parent) {
        return by(child, parent, false);
    }

    /** A {@code by()} that starts a new traverser from some object, such as an entry of the path. */
    static Expression byOnObject(Traversal.@Nullable Admin<?, ?> child, Chain parent) {
        return by(child, parent, true);
    }

    /** The {@code by()} for a step's nth value. They are taken in turn, and again if there are too few. */
    static Traversal.@Nullable Admin<?, ?> inTurn(TraversalParent step, int turn) {
        List<? extends Traversal.Admin<?, ?>> children = step.getLocalChildren();
        return children.isEmpty() ? null : children.get(turn % children.size());
    }

    /** Whether a child has any result. */
    static Expression test(Traversal.Admin<?, ?> child, Chain parent) {
        return test(child, StepTree.steps(child), parent, false);
    }

    /**
     * Whether some steps of a child have any result.
     *
     * @param onObject whether they start a new traverser
     */
    static Expression test(Traversal.Admin<?, ?> child, List<Step<?, ?>> steps, Chain parent, boolean onObject) {
        if (child instanceof TrueTraversal<?>) {
            return Expression.CURRENT;
        } else if (child instanceof PredicateTraversal<?> key && key.getPredicate() instanceof P<?> predicate) {
            return Tests.is(predicate, parent.planner.mixesViews);
        } else if (isShorthand(child)) {
            return shorthand(child);
        }
        Expression filters = onObject ? null : FilterSteps.asOneTest(steps, parent);
        if (filters != null) {
            return filters;
        }
        Chain chain = start(child, parent, onObject);
        chain.stopsEarly = true;
        chain.isTest = true;
        FilterSteps.prepareWhere(steps, chain);
        parent.planner.translate(steps, chain, Carried.NOTHING);
        return Children.any(chain.pipeline(), inRange(child, parent));
    }

    /**
     * All the results of a child that runs from each row on its own.
     *
     * @param carries whether they go on with the paths, labels and sacks that they have in the child
     */
    static Pipeline local(Traversal.Admin<?, ?> child, Chain parent, boolean carries) {
        Chain chain = start(child, parent, false);
        if (isShorthand(child)) {
            chain.add(shorthand(child).asMap());
        }
        return finish(child, chain, parent, carries);
    }

    /** A branch, whose results go on as they are. */
    static Pipeline global(Traversal.Admin<?, ?> child, Chain parent, Chain model) {
        Chain chain = model.child(parent.loops, parent.exact);
        if (isShorthand(child)) {
            chain.add(shorthand(child).asMap());
        }
        return finish(child, chain, parent, true);
    }

    private static Pipeline finish(Traversal.Admin<?, ?> child, Chain chain, Chain parent, boolean carries) {
        parent.planner.translate(StepTree.steps(child), chain, carries ? parent.after : Carried.NOTHING);
        if (carries) {
            parent.inherit(chain);
        }
        parent.ordered |= chain.ordered;
        parent.afterLoop |= chain.afterLoop;
        return chain.pipeline();
    }

    private static Expression by(Traversal.@Nullable Admin<?, ?> child, Chain parent, boolean onObject) {
        if (child == null) {
            return Expression.CURRENT;
        } else if (isShorthand(child)) {
            return shorthand(child);
        }
        Chain chain = start(child, parent, onObject);
        chain.stopsEarly = true;
        parent.planner.translate(StepTree.steps(child), chain, Carried.NOTHING);
        return Children.first(chain.pipeline(), inRange(child, parent));
    }

    private static Chain start(Traversal.Admin<?, ?> child, Chain parent, boolean onObject) {
        Chain chain = parent.child(
                parent.loops, parent.planner.windowed && !Traits.any(Traits.of(child), Traits.WHOLE_WINDOW));
        chain.ordered = false;
        if (onObject) {
            chain.forgetRows();
        }
        return chain;
    }

    private static Children.InRange inRange(Traversal.Admin<?, ?> child, Chain parent) {
        if (!varies(parent.planner, child)) {
            return Children.InRange.AS_IT_IS;
        }
        return Traits.any(Traits.of(child), Traits.REPEAT) ? Children.InRange.BY_INSTANTS : Children.InRange.BY_WINDOWS;
    }

    /** Whether a child is one of TinkerPop's that have no steps. A strategy may give {@code by(key)} some. */
    private static boolean isShorthand(Traversal.Admin<?, ?> child) {
        return child instanceof AbstractLambdaTraversal<?, ?> lambda
                && !(lambda instanceof ValueTraversal<?, ?> && lambda.getBypassTraversal() != null);
    }

    @SuppressWarnings("unchecked") // It is given whatever the row holds, as in TinkerPop.
    private static Expression shorthand(Traversal.Admin<?, ?> child) {
        if (child instanceof IdentityTraversal<?>) {
            return Expression.CURRENT;
        } else if (child instanceof ValueTraversal<?, ?> value) {
            return Properties.value(value.getPropertyKey());
        } else if (child instanceof TokenTraversal<?, ?> token
                && (token.getToken() == T.id || token.getToken() == T.label)) {
            return token.getToken() == T.id ? Properties.ID : Properties.LABEL;
        } else if (child instanceof ConstantTraversal<?, ?> constant) {
            return Expression.constant(constant.next());
        }
        return Expression.ofShorthand((Traversal.Admin<Object, Object>) child);
    }
}
