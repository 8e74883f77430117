package io.tva.cli.query;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.ClassUtils;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.jspecify.annotations.Nullable;

/**
 * Calls the methods that build a traversal, by name. Each throws {@link NoSuchMethodException} unless one overload is
 * clearly the one that Groovy would choose.
 */
final class StepCalls {
    /** These return a traversal, but also run it or reach outside the graph. */
    private static final Set<String> NOT_ONLY_BUILDING = Set.of("iterate", "io", "withRemote");

    /** Groovy reads these as keywords, or finds them in more than one imported class. */
    private static final Set<String> NOT_IMPORTED_PLAINLY = Set.of("in", "as", "not", "start");

    private StepCalls() {}

    static Object onObject(Object receiver, String name, List<Object> arguments) throws ReflectiveOperationException {
        return call(List.of(receiver.getClass()), receiver, name, arguments);
    }

    /** A step that follows {@code __.}. */
    static Object anonymous(String name, List<Object> arguments) throws ReflectiveOperationException {
        return call(List.of(__.class), null, name, arguments);
    }

    /** A step or a predicate with nothing in front of it. */
    static Object imported(String name, List<Object> arguments) throws ReflectiveOperationException {
        if (NOT_IMPORTED_PLAINLY.contains(name)) {
            throw new NoSuchMethodException(name);
        }
        // TextP inherits the predicates of P.
        return call(List.of(__.class, TextP.class), null, name, arguments);
    }

    private static Object call(List<Class<?>> types, @Nullable Object receiver, String name, List<Object> arguments)
            throws ReflectiveOperationException {
        List<Method> fixed = new ArrayList<>();
        List<Method> variable = new ArrayList<>();
        for (Class<?> type : types) {
            for (Method method : type.getMethods()) {
                if (method.getName().equals(name)
                        && !method.isBridge()
                        && Modifier.isStatic(method.getModifiers()) == (receiver == null)
                        && accepts(method, arguments)) {
                    (method.isVarArgs() ? variable : fixed).add(method);
                }
            }
        }
        Method chosen = mostSpecific(fixed.isEmpty() ? variable : fixed, arguments.size());
        if (chosen == null
                || !onlyBuilds(chosen)
                || !variable.stream().allMatch(other -> isAsSpecific(chosen, other, arguments.size()))) {
            throw new NoSuchMethodException(name);
        }
        return chosen.invoke(receiver, spread(chosen, arguments));
    }

    private static boolean onlyBuilds(Method method) {
        Class<?> result = method.getReturnType();
        return !NOT_ONLY_BUILDING.contains(method.getName())
                && (Traversal.class.isAssignableFrom(result)
                        || TraversalSource.class.isAssignableFrom(result)
                        || P.class.isAssignableFrom(result));
    }

    private static boolean accepts(Method method, List<Object> arguments) {
        int count = method.getParameterCount();
        if (method.isVarArgs() ? arguments.size() < count - 1 : arguments.size() != count) {
            return false;
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (!ClassUtils.isAssignable(arguments.get(i).getClass(), typeAt(method, i), true)) {
                return false;
            }
        }
        return true;
    }

    private static Class<?> typeAt(Method method, int argument) {
        Class<?>[] types = method.getParameterTypes();
        return method.isVarArgs() && argument >= types.length - 1
                ? types[types.length - 1].getComponentType()
                : types[argument];
    }

    /** The only overload that is at least as specific as all the others, or null. */
    private static @Nullable Method mostSpecific(List<Method> overloads, int arguments) {
        List<Method> best = overloads.stream()
                .filter(method -> overloads.stream().allMatch(other -> isAsSpecific(method, other, arguments)))
                .toList();
        return best.size() == 1 ? best.get(0) : null;
    }

    private static boolean isAsSpecific(Method method, Method other, int arguments) {
        for (int i = 0; i < arguments; i++) {
            if (!ClassUtils.isAssignable(typeAt(method, i), typeAt(other, i), true)) {
                return false;
            }
        }
        return true;
    }

    private static Object[] spread(Method method, List<Object> arguments) {
        if (!method.isVarArgs()) {
            return arguments.toArray();
        }
        int leading = method.getParameterCount() - 1;
        Object rest = Array.newInstance(typeAt(method, leading), arguments.size() - leading);
        for (int i = leading; i < arguments.size(); i++) {
            Array.set(rest, i - leading, arguments.get(i));
        }
        List<Object> spread = new ArrayList<>(arguments.subList(0, leading));
        spread.add(rest);
        return spread.toArray();
    }
}
