package io.tva.suite.api;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes what other programs can use of some classes, as one line for each supertype, field and method. */
public final class JavaApi {
    public static final Set<String> PUBLIC_PACKAGES = Set.of(
            "io.tva.engine.error",
            "io.tva.gremlin.structure",
            "io.tva.gremlin.dsl",
            "io.tva.gremlin.jsr223",
            "io.tva.io",
            "io.tva.server");

    private static final Pattern OUR_TYPE = Pattern.compile("\\b(io\\.tva(?:\\.[a-z]\\w*)*)\\.([A-Z_][\\w$]*)");

    private final Class<?> type;
    private final Predicate<String> isPublicPackage;
    private final Set<String> lines = new TreeSet<>();

    private JavaApi(Class<?> type, Predicate<String> isPublicPackage) {
        this.type = type;
        this.isPublicPackage = isPublicPackage;
    }

    static Set<String> ofProduct() {
        return new ClassFileImporter()
                .importPackages(PUBLIC_PACKAGES).stream()
                        .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .filter(JavaApi::isVisible)
                        .flatMap(type -> of(type, PUBLIC_PACKAGES::contains).stream())
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    static Set<String> of(Class<?> type, Predicate<String> isPublicPackage) {
        JavaApi api = new JavaApi(type, isPublicPackage);
        api.describe();
        return api.lines;
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private void describe() {
        add("type", (type.isInterface() ? "is an interface" : "is a class") + variables(type.getTypeParameters()));
        boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (extensible) {
            add("type", "can be extended");
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            add("type", "is concrete");
        }
        describeSupertypes(type);
        // Members that come from the JDK or TinkerPop are covered by the lines for the supertypes.
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getFields()));
        members.addAll(List.of(type.getMethods()));
        for (Class<?> owner = type; extensible && owner != null; owner = owner.getSuperclass()) {
            Stream.<Member>concat(Stream.of(owner.getDeclaredFields()), Stream.of(owner.getDeclaredMethods()))
                    .forEach(members::add);
        }
        members.stream()
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> isOurs(member.getDeclaringClass()))
                .filter(member -> !(member instanceof Method method && isDeclaredOutside(method, type)))
                .forEach(member -> add(member.getName(), signature(member, extensible)));
    }

    /** Whether a method only overrides one from another library, so that callers would not notice if it went. */
    private static boolean isDeclaredOutside(Method method, Class<?> type) {
        if (isOurs(type)) {
            return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                    .anyMatch(parent -> isDeclaredOutside(method, parent));
        }
        return !Modifier.isStatic(method.getModifiers())
                && Stream.of(type.getMethods())
                        .anyMatch(other -> other.getName().equals(method.getName())
                                && Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
                                && other.getReturnType() == method.getReturnType()
                                && Arrays.equals(other.getExceptionTypes(), method.getExceptionTypes()));
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("io.tva.");
    }

    private void describeSupertypes(Class<?> subtype) {
        Stream.concat(Stream.ofNullable(subtype.getGenericSuperclass()), Stream.of(subtype.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> {
                    Class<?> raw =
                            (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
                    if (isVisible(raw)) {
                        add("a supertype", "is a " + parent.getTypeName());
                    }
                    if (isOurs(raw)) {
                        describeSupertypes(raw);
                    }
                });
    }

    private static String signature(Member member, boolean extensible) {
        int relevant = Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;
        if (extensible || member instanceof Field) {
            relevant |= Modifier.FINAL;
        }
        String prefix = (Modifier.isAbstract(member.getModifiers()) ? Promises.REQUIRES : "has ")
                + Modifier.toString(member.getModifiers() & relevant) + " ";
        if (member instanceof Field field) {
            return prefix + field.getGenericType().getTypeName() + " " + field.getName() + constant(field);
        }
        Executable executable = (Executable) member;
        String parameters = names(executable.getGenericParameterTypes());
        String name = member instanceof Constructor
                ? "new"
                : ((Method) member).getGenericReturnType().getTypeName() + " " + member.getName();
        return prefix + variables(executable.getTypeParameters()) + " " + name + "("
                + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (executable.getExceptionTypes().length == 0
                        ? ""
                        : " throws " + names(executable.getGenericExceptionTypes()));
    }

    /** The compiler copies a constant's value into the programs that use it. */
    private static String constant(Field field) {
        int modifiers = field.getModifiers();
        if (!Modifier.isStatic(modifiers)
                || !Modifier.isFinal(modifiers)
                || !(field.getType().isPrimitive() || field.getType() == String.class)) {
            return "";
        }
        try {
            field.setAccessible(true);
            return " = " + field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName()
                                + (variable.getBounds()[0] == Object.class
                                        ? ""
                                        : " extends " + names(variable.getBounds())))
                        .collect(Collectors.joining(", ", " <", ">"));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    /** A member that mentions an internal type is not promised, so its line names only the member and that type. */
    private void add(String member, String fact) {
        boolean leaks = false;
        for (Matcher mention = OUR_TYPE.matcher(fact); mention.find(); ) {
            if (!isPublicPackage.test(mention.group(1))) {
                leaks = true;
                lines.add(Promises.line(type.getName(), Promises.EXPOSES + mention.group(2) + " in " + member));
            }
        }
        if (!leaks) {
            lines.add(Promises.line(type.getName(), shorten(fact)));
        }
    }

    private static String shorten(String fact) {
        return fact.replaceAll("org\\.apache\\.tinkerpop\\.gremlin\\.([a-z]\\w*\\.)*", "tp.")
                .replaceAll("java\\.(lang|util|util\\.function)\\.(?=[A-Z])", "")
                .replaceAll(" +", " ");
    }
}
