package io.tva.cli.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * Builds the traversal of a script that is only a chain of steps with literal arguments. Most scripts are, and starting
 * Groovy for them would be most of the command's time. Building runs nothing, so at any doubt this gives up and leaves the
 * script, and its errors, to Groovy.
 */
final class SimpleTraversal {
    private static final int LONGEST_SCRIPT = 2_000;

    // Text with an escape or a placeholder is left out, and so are octal numbers. In Groovy a line break can end a
    // statement, so one is allowed only next to a dot, or after a comma or an opening bracket.
    private static final Pattern TEXT = Pattern.compile("'([^'\\\\\\r\\n]*)'(?!')|\"([^\"\\\\$\\r\\n]*)\"(?!\")");
    private static final Pattern NUMBER = Pattern.compile("(-?(?:0|[1-9]\\d{0,17}))(\\.\\d+|[lL])?");
    private static final Pattern CALL = Pattern.compile("([a-zA-Z]+)\\(\\s*");
    private static final Pattern NAME = Pattern.compile("[a-zA-Z]+(\\.[a-z]+)?");
    private static final Pattern SOURCE = Pattern.compile("\\s*g");
    private static final Pattern ANONYMOUS = Pattern.compile("__\\.");
    private static final Pattern DOT = Pattern.compile("\\s*\\.\\s*");
    private static final Pattern COMMA = Pattern.compile(" *,\\s*");
    private static final Pattern START_OF_LIST = Pattern.compile("\\[\\s*");
    private static final Pattern END_OF_LIST = Pattern.compile(" *]");
    private static final Pattern END_OF_CALL = Pattern.compile(" *\\)");
    private static final Pattern END = Pattern.compile("\\s*\\z");

    private static final Map<String, Object> CONSTANTS = Map.ofEntries(
            Map.entry("true", true),
            Map.entry("false", false),
            Map.entry("id", T.id),
            Map.entry("T.id", T.id),
            Map.entry("label", T.label),
            Map.entry("T.label", T.label),
            Map.entry("asc", Order.asc),
            Map.entry("desc", Order.desc),
            Map.entry("keys", Column.keys),
            Map.entry("values", Column.values),
            Map.entry("local", Scope.local));

    private final String script;
    private int position;

    private SimpleTraversal(String script) {
        this.script = script;
    }

    static Optional<Traversal<?, ?>> build(String script, TraversalSource g) {
        try {
            return script.length() > LONGEST_SCRIPT ? Optional.empty() : new SimpleTraversal(script).root(g);
        } catch (ReflectiveOperationException | RuntimeException notSimple) {
            return Optional.empty();
        }
    }

    private Optional<Traversal<?, ?>> root(TraversalSource g) throws ReflectiveOperationException {
        expect(SOURCE);
        Object built = chain(g);
        expect(END);
        return built instanceof Traversal<?, ?> traversal ? Optional.of(traversal) : Optional.empty();
    }

    private Object chain(Object start) throws ReflectiveOperationException {
        Object built = start;
        while (take(DOT).isPresent()) {
            built = StepCalls.onObject(built, expect(CALL).group(1), valuesUpTo(END_OF_CALL));
        }
        return built;
    }

    private List<Object> valuesUpTo(Pattern end) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        while (take(end).isEmpty()) {
            if (!values.isEmpty()) {
                expect(COMMA);
            }
            values.add(value());
        }
        return values;
    }

    private Object value() throws ReflectiveOperationException {
        Optional<Object> literal = take(TEXT)
                .<Object>map(text -> text.group(text.group(1) == null ? 2 : 1))
                .or(() -> take(NUMBER).map(SimpleTraversal::number));
        if (literal.isPresent()) {
            return literal.get();
        }
        if (take(START_OF_LIST).isPresent()) {
            return valuesUpTo(END_OF_LIST);
        }
        if (take(ANONYMOUS).isPresent()) {
            return chain(StepCalls.anonymous(expect(CALL).group(1), valuesUpTo(END_OF_CALL)));
        }
        Optional<Matcher> call = take(CALL);
        return call.isPresent()
                ? chain(StepCalls.imported(call.get().group(1), valuesUpTo(END_OF_CALL)))
                : Optional.ofNullable(CONSTANTS.get(expect(NAME).group())).orElseThrow();
    }

    /** The type that Groovy gives a literal: the smaller of Integer and Long that fits, or BigDecimal for a fraction. */
    private static Object number(Matcher literal) {
        String suffix = literal.group(2);
        if (suffix != null && suffix.startsWith(".")) {
            return new BigDecimal(literal.group());
        }
        long whole = Long.parseLong(literal.group(1));
        if (suffix == null && whole == (int) whole) {
            return (int) whole;
        }
        return whole;
    }

    private Optional<Matcher> take(Pattern token) {
        Matcher match = token.matcher(script).region(position, script.length());
        if (!match.lookingAt()) {
            return Optional.empty();
        }
        position = match.end();
        return Optional.of(match);
    }

    private Matcher expect(Pattern token) {
        return take(token).orElseThrow();
    }
}
