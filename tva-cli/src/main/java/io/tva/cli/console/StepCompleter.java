package io.tva.cli.console;

import groovy.lang.Binding;
import io.tva.gremlin.dsl.TvaTraversal;
import io.tva.gremlin.dsl.TvaTraversalSource;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jline.console.completer.Completer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.jspecify.annotations.Nullable;

/** Completes a method after a call, as in {@code g.V().ou}. It follows return types, so it runs nothing. */
final class StepCompleter implements Completer {
    private static final Pattern TEXT = Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"");
    private static final Pattern BEGUN = Pattern.compile("(.*\\)|)\\s*\\.(\\w*)");

    private final Binding variables;

    StepCompleter(Binding variables) {
        this.variables = variables;
    }

    @Override
    public int complete(@Nullable String line, int cursor, List<CharSequence> candidates) {
        Matcher begun = BEGUN.matcher(
                line == null ? "" : TEXT.matcher(line.substring(0, cursor)).replaceAll("0"));
        if (!begun.matches()) {
            return -1;
        }
        Class<?> type = typeOf(begun.group(1));
        String prefix = begun.group(2);
        Set<String> names = new TreeSet<>();
        methodsOf(type)
                .filter(method -> method.getName().startsWith(prefix))
                .forEach(method -> names.add(method.getName() + "("));
        candidates.addAll(names);
        return names.isEmpty() ? -1 : cursor - prefix.length();
    }

    /** The type of the expression at the end of the code. Where a line begins with the dot, that is a traversal. */
    private Class<?> typeOf(String code) {
        String rest = code.stripTrailing();
        if (rest.isEmpty()) {
            return TvaTraversal.class;
        }
        boolean isCall = rest.endsWith(")");
        int end = rest.length();
        for (int depth = 0; isCall && end > 0 && (depth > 0 || end == rest.length()); ) {
            char last = rest.charAt(--end);
            depth += last == ')' ? 1 : last == '(' ? -1 : 0;
        }
        int start = end;
        while (start > 0 && Character.isJavaIdentifierPart(rest.charAt(start - 1))) {
            start--;
        }
        String name = rest.substring(start, end);
        String before = rest.substring(0, start).stripTrailing();
        if (!isCall) {
            Object value = variables.hasVariable(name) ? variables.getVariable(name) : null;
            return name.equals("__")
                    ? TvaTraversal.class
                    : value == null ? Object.class : withShorthands(value.getClass());
        }
        // A call with nothing before it starts an anonymous traversal.
        Class<?> owner = before.endsWith(".") ? typeOf(before.substring(0, before.length() - 1)) : TvaTraversal.class;
        return methodsOf(owner)
                .filter(method -> method.getName().equals(name))
                .min(Comparator.comparingInt(Method::getParameterCount))
                .<Class<?>>map(method -> withShorthands(method.getReturnType()))
                .orElse(Object.class);
    }

    private static Class<?> withShorthands(Class<?> type) {
        if (Traversal.class.isAssignableFrom(type)) {
            return TvaTraversal.class;
        }
        return TraversalSource.class.isAssignableFrom(type) ? TvaTraversalSource.class : type;
    }

    private static Stream<Method> methodsOf(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method ->
                        !Modifier.isStatic(method.getModifiers()) && method.getDeclaringClass() != Object.class);
    }
}
