package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import io.tva.gremlin.random.Schema.PropertyKey;
import io.tva.gremlin.random.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;

/** The arguments of a {@code by()} modulator, and the type that it gives. */
record By(List<Object> arguments, Type type) {
    /** A modulator that is given the flow's traverser, and so can read its labels. */
    static By ofTraverser(Flow f, Predicate<Type> wanted) {
        f.readsPath();
        return find(f, f.type, true, wanted);
    }

    /** A modulator that is given a bare object, as those of {@code path} and {@code select} are. */
    static By ofObject(Flow f, Type input, Predicate<Type> wanted) {
        return find(f, input, false, wanted);
    }

    /** Adds the modulator to the flow's last step, and returns the type that it gives. */
    Type addTo(Flow f, Object... further) {
        List<Object> all = new ArrayList<>(arguments);
        all.addAll(List.of(further));
        f.step("by", all.toArray());
        return type;
    }

    private static By find(Flow f, Type input, boolean traverser, Predicate<Type> wanted) {
        for (int attempt = 0; ; attempt++) {
            By by = f.depth < f.options.depth() && f.dice.oneIn(3) ? child(f, input, traverser) : simple(f.dice, input);
            if (wanted.test(by.type)) {
                return by;
            }
            Unsuitable.unless(attempt < 6);
        }
    }

    private static By child(Flow f, Type input, boolean traverser) {
        Flow child = f.child(false);
        if (!traverser) {
            child.reducesTo(input).loops.clear();
            child.hasSack = false;
        }
        firstOf(Generator.walk(child));
        return new By(List.of(child.script()), child.type);
    }

    /** Extends a child, if need be, so that its first result is determined. */
    static Flow firstOf(Flow child) {
        if (child.order == Order.OPEN
                && (child.dice.oneIn(2) || !Generator.attempt(child, CollectingRules::determineOrder))) {
            CollectingRules.reduce(child);
        }
        return child;
    }

    private static By simple(Dice dice, Type input) {
        if (dice.oneIn(8)) {
            return new By(List.of(), input);
        } else if (input.isElement()) {
            PropertyKey key = Schema.key(dice, input);
            // A key with several values is an error here, which is worth meeting now and then.
            return dice.oneIn(3) || (key.multi() && !dice.oneIn(8))
                    ? dice.pick(new By(List.of(T.id), Type.ID), new By(List.of(T.label), Type.TEXT))
                    : new By(
                            List.of(
                                    dice.oneIn(8) && key.type().isScalar()
                                            ? Script.of("values", key.name())
                                            : key.name()),
                            key.type());
        } else if (input.is(Kind.VERTEX_PROPERTY)) {
            return dice.pick(
                    new By(List.of(T.key), Type.TEXT),
                    new By(List.of(T.value), input.item()),
                    new By(List.of("since"), Type.INT));
        } else if (input.is(Kind.ENTRY)) {
            return dice.pick(new By(List.of(Column.keys), input.key()), new By(List.of(Column.values), input.item()));
        } else if (!input.fields().isEmpty()) {
            String field = dice.among(List.copyOf(input.fields().keySet()));
            return new By(List.of(field), input.fields().get(field));
        }
        return new By(List.of(), input);
    }
}
