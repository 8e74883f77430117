package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Moves;
import io.tva.gremlin.exec.Operation;
import io.tva.gremlin.exec.Properties;
import io.tva.gremlin.exec.PropertyMaps;
import io.tva.gremlin.exec.Records;
import io.tva.gremlin.exec.ScanOperation;
import io.tva.gremlin.step.FenceStep;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyKeyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.jspecify.annotations.Nullable;

/** Plans the steps that turn each row into a value, or into several. */
final class ValueSteps {
    private static final Expression KEY =
            Expression.of("key", object -> property(object).key());
    private static final Expression VALUE =
            Expression.of("value", object -> property(object).value());
    private static final Expression ELEMENT =
            Expression.of("element", object -> property(object).element());

    private ValueSteps() {}

    static void register() {
        Translators.<PropertiesStep<?>>add(PropertiesStep.class, ValueSteps::properties);
        Translators.<IdStep<?>>add(IdStep.class, (step, chain) -> chain.add(Properties.ID.asMap()));
        Translators.<LabelStep<?>>add(LabelStep.class, (step, chain) -> chain.add(Properties.LABEL.asMap()));
        Translators.<PropertyKeyStep>add(PropertyKeyStep.class, (step, chain) -> chain.add(KEY.asMap()));
        Translators.<PropertyValueStep<?>>add(PropertyValueStep.class, (step, chain) -> chain.add(VALUE.asMap()));
        Translators.<ElementStep<?, ?>>add(ElementStep.class, (step, chain) -> chain.add(ELEMENT.asMap()));
        Translators.<ConstantStep<?, ?>>add(
                ConstantStep.class,
                (step, chain) ->
                        chain.add(Expression.constant(step.getConstant()).asMap()));
        Translators.<UnfoldStep<?, ?>>add(UnfoldStep.class, (step, chain) -> {
            chain.add(Moves.UNFOLD);
            chain.ordered = true;
        });
        Translators.<ElementMapStep<?, ?>>addIf(
                ElementMapStep.class,
                step -> step.getPropertyKeys() != null,
                (step, chain) -> chain.add(
                        PropertyMaps.elementMap(step.getPropertyKeys()).asMap()));
        Translators.<PropertyMapStep<?, ?>>addIf(
                PropertyMapStep.class,
                step -> step.getReturnType() == PropertyType.VALUE
                        && step.getPropertyKeys() != null
                        && step.getLocalChildren().isEmpty(),
                (step, chain) -> chain.add(PropertyMaps.valueMap(step.getPropertyKeys(), step.getIncludedTokens())
                        .asMap()));
        Translators.<ProjectStep<?, ?>>add(ProjectStep.class, ValueSteps::project);
        Translators.<TraversalMapStep<?, ?>>add(TraversalMapStep.class, (step, chain) -> {
            chain.mergeBeforeIfItMoves(step);
            chain.add(ChildPlans.by(step.getLocalChildren().get(0), chain).asMap());
        });

        // These hand their traversers on as they are, and matter only for their labels.
        for (Class<? super Step<?, ?>> type : passingSteps()) {
            Translators.<Step<?, ?>>add(type, (step, chain) -> {});
        }
        Translators.<StartStep<?>>addIf(StartStep.class, step -> step.getStart() == null, (step, chain) -> {});
    }

    @SuppressWarnings("unchecked") // They are all classes of steps.
    private static List<Class<? super Step<?, ?>>> passingSteps() {
        return (List<Class<? super Step<?, ?>>>) (List<?>) List.of(
                IdentityStep.class, FenceStep.class, ComputerAwareStep.EndStep.class, RepeatStep.RepeatEndStep.class);
    }

    private static void properties(PropertiesStep<?> step, Chain chain) {
        String[] keys = step.getPropertyKeys() == null ? new String[0] : step.getPropertyKeys();
        Step<?, ?> next = step.getNextStep();
        // Where they are only counted or tested for, values do as well as properties.
        boolean unseen = next instanceof CountGlobalStep<?> || (chain.isTest && next instanceof EmptyStep<?, ?>);
        if (step.getReturnType() != PropertyType.VALUE && !unseen) {
            chain.add(Properties.properties(keys));
        } else if (keys.length != 1 || !BarrierSteps.takesColumns(next) || !readColumn(keys[0], false, chain)) {
            chain.add(Properties.values(keys));
        }
    }

    /** Has the scan just before a reduction read a key's column straight through. Returns false if it cannot. */
    static boolean readColumn(String key, boolean single, Chain chain) {
        boolean bare =
                !chain.planner.windowed && chain.planner.mayMerge() && !chain.after.trail() && !chain.after.sack();
        Operation column = bare && chain.last() instanceof ScanOperation scan ? scan.ofValues(key, single) : null;
        if (column != null) {
            chain.operations.remove(chain.operations.size() - 1);
            chain.add(column);
        }
        return column != null;
    }

    private static void project(ProjectStep<?, ?> step, Chain chain) {
        chain.mergeBeforeIfItMoves(step);
        List<Expression> columns = new ArrayList<>();
        for (int i = 0; i < step.getProjectKeys().size(); i++) {
            columns.add(ChildPlans.by(ChildPlans.inTurn(step, i), chain));
        }
        chain.add(Records.project(step.getProjectKeys(), columns).asMap());
    }

    private static Property<?> property(@Nullable Object object) {
        return Moves.require(Property.class, object, "key(), value() and element() take a property");
    }
}
