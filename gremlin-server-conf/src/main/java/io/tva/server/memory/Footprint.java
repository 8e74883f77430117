package io.tva.server.memory;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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

    /** The table with which a {@code HashMap} starts, and the map inside a {@code HashSet}. */
    private static final int FIRST_TABLE = 16 + 16 * REFERENCE;

    private static final int INNER_MAP = 32 + 6 * REFERENCE;

    /** A collection with no more members than this is not sampled. */
    private static final int FEW = 16;

    private static final int MOST_VISITED = 200_000;
    private static final int VISITS_FOR_A_MEMBER = 8;
    private static final int DEEPEST_SAMPLE = 8;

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
        double own = collection instanceof RandomAccess
                ? 16 + count * REFERENCE
                : count * (collection instanceof Map ? ENTRY / 2.0 : ENTRY);
        if (collection instanceof HashSet || collection instanceof HashMap) {
            own += (collection instanceof HashSet ? INNER_MAP : 0) + (count > 0 ? FIRST_TABLE : 0);
        }
        List<@Nullable Object> members = someOf(collection, sample);
        if (count <= FEW || members.size() < 4 || depth >= DEEPEST_SAMPLE) {
            pending.addAll(members);
            return own;
        }
        // Pairs, so that a key goes with its value. Large members use up the visits, and fewer of them are then taken.
        int lastVisit = visited.size() + VISITS_FOR_A_MEMBER * sample;
        double[] totals = new double[members.size() / 2 + 1];
        int pairs = 0;
        while (pairs < members.size() / 2 && (pairs < 4 || visited.size() < lastVisit)) {
            totals[pairs + 1] = totals[pairs] + measure(members.subList(2 * pairs, 2 * pairs + 2), FEW, depth + 1);
            pairs++;
        }
        // The first half meets what the members share, so that the second half shows what each one adds.
        int half = pairs / 2;
        double eachPair = (totals[pairs] - totals[half]) / (pairs - half);
        return own + totals[pairs] + eachPair * Math.max(0, count / 2 - pairs);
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
                // Reversing the bits of a counter spreads each stretch of the sample over the whole list.
                for (int i = 0; i < Math.min(size, most); i++) {
                    members.add(list.get(
                            size <= most ? i : (int) ((Integer.toUnsignedLong(Integer.reverse(i)) * size) >>> 32)));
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
