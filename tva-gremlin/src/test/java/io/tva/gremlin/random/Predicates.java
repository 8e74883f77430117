package io.tva.gremlin.random;

import io.tva.gremlin.random.Type.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;

/** Random predicates. */
final class Predicates {
    private Predicates() {}

    /** A predicate that values of a type often meet. */
    static Term on(Dice dice, Type type) {
        Supplier<Object> operand = () -> Schema.operand(dice, type);
        int choice = dice.below(24);
        // A test of text fails on any other value, so on a mixed key it shows whether an earlier filter still guards
        // it.
        if (type.is(Kind.TEXT) ? choice < 7 : type.is(Kind.SCALAR) && choice == 0) {
            return of(
                    dice.pick(
                            "startingWith",
                            "startingWith",
                            "notStartingWith",
                            "endingWith",
                            "notEndingWith",
                            "containing",
                            "notContaining",
                            "regex",
                            "notRegex"),
                    dice.pick("a", "n", "an", ""));
        }
        return switch (choice) {
            case 14, 15 -> of(dice.pick("between", "inside", "outside"), operand.get(), operand.get());
            case 16, 17, 18 -> of(dice.pick("within", "without"), List.of(dice.several(0, 3, operand)));
            case 19 -> not(on(dice, type));
            case 20, 21 -> connect(dice, on(dice, type), on(dice, type));
            case 22 -> of("typeOf", dice.pick(GType.INT, GType.STRING, GType.NUMBER, GType.DOUBLE));
            default -> comparison(dice, operand.get());
        };
    }

    static Term comparison(Dice dice, Object operand) {
        return of(dice.pick("eq", "neq", "neq", "lt", "lte", "gt", "gte"), operand);
    }

    static Term not(Term inner) {
        return new Term("P.not(" + inner.text() + ")", () -> P.not(make(inner)));
    }

    static Term connect(Dice dice, Term first, Term second) {
        return dice.oneIn(2)
                ? new Term(
                        first.text() + ".and(" + second.text() + ")",
                        () -> make(first).and(make(second)))
                : new Term(
                        first.text() + ".or(" + second.text() + ")",
                        () -> make(first).or(make(second)));
    }

    static Term of(String name, Object... operands) {
        return new Term(
                Call.of(name, operands).toString().substring(1),
                () -> make(name, operands[0], operands[operands.length - 1]));
    }

    @SuppressWarnings("unchecked")
    private static P<Object> make(Term predicate) {
        return (P<Object>) predicate.maker().get();
    }

    private static P<?> make(String name, Object first, Object last) {
        return switch (name) {
            case "eq" -> P.eq(first);
            case "neq" -> P.neq(first);
            case "lt" -> P.lt(first);
            case "lte" -> P.lte(first);
            case "gt" -> P.gt(first);
            case "gte" -> P.gte(first);
            case "between" -> P.between(first, last);
            case "inside" -> P.inside(first, last);
            case "outside" -> P.outside(first, last);
            case "within" -> P.within(new ArrayList<Object>((Collection<?>) first));
            case "without" -> P.without(new ArrayList<Object>((Collection<?>) first));
            case "typeOf" -> P.typeOf((GType) first);
            case "startingWith" -> TextP.startingWith((String) first);
            case "notStartingWith" -> TextP.notStartingWith((String) first);
            case "endingWith" -> TextP.endingWith((String) first);
            case "notEndingWith" -> TextP.notEndingWith((String) first);
            case "containing" -> TextP.containing((String) first);
            case "notContaining" -> TextP.notContaining((String) first);
            case "regex" -> TextP.regex((String) first);
            case "notRegex" -> TextP.notRegex((String) first);
            default -> throw new LinkageError("No predicate is called " + name);
        };
    }
}
