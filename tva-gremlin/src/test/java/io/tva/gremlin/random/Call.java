package io.tva.gremlin.random;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ClassUtils;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** One step or modulator. An argument is a plain value, a {@link Term}, or a child {@link Script}. */
public record Call(String name, List<Object> arguments) {
    private static final Map<List<Object>, Method> OVERLOADS = new ConcurrentHashMap<>();

    public static Call of(String name, Object... arguments) {
        return new Call(name, List.of(arguments));
    }

    /** Calls the method on a source or a traversal, and returns what it does. */
    Object applyTo(Object target) {
        Object[] values = values(child -> child.applyTo(__.start()));
        Method method = overload(
                target instanceof GraphTraversalSource ? GraphTraversalSource.class : GraphTraversal.class, values);
        try {
            return method.invoke(target, method.isVarArgs() ? packed(method, values) : values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }

    /** The method of {@link GraphTraversal} that this calls. */
    Method overload() {
        return overload(GraphTraversal.class, values(child -> __.start()));
    }

    private Object[] values(Function<Script, Object> build) {
        return arguments.stream()
                .map(argument -> argument instanceof Script child
                        ? build.apply(child)
                        : argument instanceof Term term ? term.maker().get() : argument)
                .toArray();
    }

    /** Chooses as the compiler would: a fixed number of parameters first, and then specific types before Object. */
    private Method overload(Class<?> owner, Object[] values) {
        List<?> types = Arrays.stream(values).map(Object::getClass).toList();
        return OVERLOADS.computeIfAbsent(
                List.of(owner, name, types),
                unused -> Arrays.stream(owner.getMethods())
                        .filter(method -> method.getName().equals(name) && !method.isBridge() && fits(method, values))
                        .min(Comparator.comparing(Method::isVarArgs)
                                .thenComparing(Call::vagueness)
                                .thenComparing(Method::toString))
                        .orElseThrow(() -> new LinkageError("No method of " + owner + " fits " + this)));
    }

    private static int vagueness(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .mapToInt(type -> type == Object.class ? 2 : type.isInterface() ? 1 : 0)
                .sum();
    }

    private static boolean fits(Method method, Object[] values) {
        Class<?>[] types = method.getParameterTypes();
        int fixed = method.isVarArgs() ? types.length - 1 : types.length;
        boolean fits = method.isVarArgs() ? values.length >= fixed : values.length == fixed;
        for (int i = 0; fits && i < values.length; i++) {
            Class<?> type = i < fixed ? types[i] : types[fixed].getComponentType();
            fits = ClassUtils.isAssignable(values[i].getClass(), type, true);
        }
        return fits;
    }

    private static Object[] packed(Method method, Object[] values) {
        int fixed = method.getParameterCount() - 1;
        Object rest = Array.newInstance(method.getParameterTypes()[fixed].getComponentType(), values.length - fixed);
        System.arraycopy(values, fixed, rest, 0, values.length - fixed);
        Object[] packed = Arrays.copyOf(values, fixed + 1);
        packed[fixed] = rest;
        return packed;
    }

    @Override
    public String toString() {
        return arguments.stream().map(Term::text).collect(Collectors.joining(", ", "." + name + "(", ")"));
    }
}
