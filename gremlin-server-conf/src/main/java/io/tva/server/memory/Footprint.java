package io.tva.server.memory;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the bytes that some objects keep alive, while another thread goes on changing them. It follows fields, and
 * takes samples of large arrays and collections, so its cost does not grow with their size. It leaves out the graph,
 * which all queries share. It only reads, and calls no method but those of the JDK's own collections.
 */
final class Footprint {
    private static final int HEADER = 12;
    private static final int REFERENCE = Runtime.getRuntime().maxMemory() < 32L << 30 ? 4 : 8;

    /** A node of a hash table, a tree or a linked list, with its share of the table. */
    private static final int ENTRY = HEADER + 8 * REFERENCE;

    private static final int MOST_VISITED = 200_000;
    private static final int DEEPEST_SAMPLE = 8;
    private static final int SMALLEST_SAMPLE = 4;

    private static final List<Class<?>> SHARED = List.of(
            Graph.class, TraversalSource.class, TraversalStrategies.class, ClassLoader.class, Thread.class, Enum.class);

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return Shape.of(type);
        }
    };

    private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** @param isJdkCollection whether the class keeps its contents in fields that only the JDK may read */
    private record Shape(int bytes, List<Field> references, boolean isJdkCollection) {
        static Shape of(Class<?> type) {
            if (type.getName().startsWith("io.tva.engine.")
                    || SHARED.stream().anyMatch(shared -> shared.isAssignableFrom(type))) {
                return new Shape(0, List.of(), false);
            }
            int bytes = HEADER;
            List<Field> references = new ArrayList<>();
            boolean isJdkCollection = false;
            for (Class<?> level = type; level != null; level = level.getSuperclass()) {
                boolean isJdk = level.getName().startsWith("java.");
                isJdkCollection |= isJdk
                        && !Modifier.isAbstract(level.getModifiers())
                        && (Collection.class.isAssignableFrom(level) || Map.class.isAssignableFrom(level));
                for (Field field : level.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        bytes += widthOf(field.getType());
                        if (!isJdk && !field.getType().isPrimitive() && field.trySetAccessible()) {
                            references.add(field);
                        }
                    }
                }
            }
            return new Shape((bytes + 7) & ~7, references, isJdkCollection);
        }
    }

    /** Ends a {@code forEach} early. */
    private static final class Enough extends RuntimeException {
        Enough() {
            super(null, null, false, false);
        }
    }

    private Footprint() {}

    /** @param sample how many members of a large collection to look at. More of them find more of what is shared. */
    static long of(Collection<?> roots, int sample) {
        return (long) new Footprint().measure(roots, sample, 0);
    }

    private static int widthOf(Class<?> type) {
        if (!type.isPrimitive()) {
            return REFERENCE;
        }
        if (type == long.class || type == double.class) {
            return 8;
        }
        return type == int.class || type == float.class ? 4 : type == char.class || type == short.class ? 2 : 1;
    }

    private double measure(Collection<?> starts, int sample, int depth) {
        List<@Nullable Object> pending = new ArrayList<>(starts);
        double bytes = 0;
        while (!pending.isEmpty() && visited.size() < MOST_VISITED) {
            Object next = pending.remove(pending.size() - 1);
            if (next != null && visited.add(next)) {
                bytes += visit(next, pending, sample, depth);
            }
        }
        return bytes;
    }

    private double visit(Object object, List<@Nullable Object> pending, int sample, int depth) {
        Class<?> type = object.getClass();
        if (object instanceof String text) {
            return 40.0 + text.length();
        } else if (object instanceof Object[] array) {
            return 16.0 + visitMembers(Arrays.asList(array), pending, sample, depth);
        } else if (type.isArray()) {
            return 16.0 + (double) Array.getLength(object) * widthOf(type.getComponentType());
        }
        Shape shape = SHAPES.get(type);
        for (Field field : shape.references()) {
            try {
                pending.add(field.get(object));
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return shape.bytes() + (shape.isJdkCollection() ? visitMembers(object, pending, sample, depth) : 0);
    }

    private double visitMembers(Object collection, List<@Nullable Object> pending, int sample, int depth) {
        double count = collection instanceof Map<?, ?> map ? 2.0 * map.size() : ((Collection<?>) collection).size();
        double own = count
                * (collection instanceof RandomAccess ? REFERENCE : collection instanceof Map ? ENTRY / 2.0 : ENTRY);
        List<@Nullable Object> members = someOf(collection, 2 * sample);
        if (members.size() >= count || members.size() < SMALLEST_SAMPLE || depth >= DEEPEST_SAMPLE) {
            pending.addAll(members);
            return own;
        }
        // The first half meets what the members share, so that the second half shows what each one adds.
        int half = (members.size() / 2) & ~1;
        int smaller = Math.max(SMALLEST_SAMPLE, sample / 4);
        double first = measure(members.subList(0, half), smaller, depth + 1);
        double second = measure(members.subList(half, members.size()), smaller, depth + 1);
        double each = Math.min(first / half, second / (members.size() - half));
        return own + first + second + each * (count - members.size());
    }

    /** A map gives keys and values in turn. Fewer are returned if the collection's owner gets in the way. */
    private static List<@Nullable Object> someOf(Object collection, int most) {
        List<@Nullable Object> members = new ArrayList<>();
        Consumer<@Nullable Object> take = member -> {
            members.add(member);
            if (members.size() >= most) {
                throw new Enough();
            }
        };
        try {
            if (collection instanceof List<?> list && list instanceof RandomAccess) {
                long size = list.size();
                int count = (int) Math.min(size, most);
                // Even places and then odd ones, so that each half is spread over the whole list.
                for (int start = 0; start < 2; start++) {
                    for (int i = start; i < count; i += 2) {
                        members.add(list.get((int) (i * size / count)));
                    }
                }
            } else if (collection instanceof Map<?, ?> map) {
                // Unlike an iterator, these two do not stop at the first change by another thread.
                map.forEach((key, value) -> {
                    take.accept(key);
                    take.accept(value);
                });
            } else {
                ((Collection<?>) collection).spliterator().forEachRemaining(take);
            }
        } catch (RuntimeException e) {
            // Either there are enough, or the collection changed. What was taken will do.
        }
        return members;
    }
}
