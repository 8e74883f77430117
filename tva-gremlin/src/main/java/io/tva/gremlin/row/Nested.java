package io.tva.gremlin.row;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.view.Viewed;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.jspecify.annotations.Nullable;

/** Finds the elements and properties inside lists, sets, maps and paths. */
public final class Nested {
    private Nested() {}

    /** A copy with each of them replaced; the object itself if none changes. */
    public static @Nullable Object replace(@Nullable Object object, Function<Viewed, @Nullable Object> replacement) {
        if (object instanceof Viewed viewed) {
            return replacement.apply(viewed);
        } else if (object instanceof Path path) {
            List<@Nullable Object> items = replaceAll(path.objects(), replacement);
            return items == null ? object : pathOf(items, path.labels());
        } else if (object instanceof Collection<?> collection) {
            List<@Nullable Object> items = replaceAll(collection, replacement);
            return items == null ? object : like(collection, items);
        } else if (object instanceof Map<?, ?> map) {
            return replaceInMap(map, replacement);
        } else if (object instanceof Map.Entry<?, ?> entry) {
            List<@Nullable Object> pair = replaceAll(Arrays.asList(entry.getKey(), entry.getValue()), replacement);
            return pair == null ? object : new AbstractMap.SimpleEntry<>(pair.get(0), pair.get(1));
        }
        return object;
    }

    private static Object replaceInMap(Map<?, ?> map, Function<Viewed, @Nullable Object> replacement) {
        List<@Nullable Object> entries = replaceAll(map.entrySet(), replacement);
        if (entries == null) {
            return map;
        }
        @SuppressWarnings("unchecked") // The values of a tree are still trees.
        Map<@Nullable Object, @Nullable Object> copy = map instanceof Tree<?>
                ? (Map<@Nullable Object, @Nullable Object>) (Map<?, ?>) new Tree<>()
                : new LinkedHashMap<>();
        for (Object item : entries) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) requireNonNull(item);
            copy.put(entry.getKey(), entry.getValue());
        }
        return copy;
    }

    /** Null if nothing changes. */
    private static @Nullable List<@Nullable Object> replaceAll(
            Collection<?> items, Function<Viewed, @Nullable Object> replacement) {
        List<@Nullable Object> replaced = new ArrayList<>();
        boolean changed = false;
        for (Object item : items) {
            Object other = replace(item, replacement);
            changed |= other != item;
            replaced.add(other);
        }
        return changed ? replaced : null;
    }

    private static Collection<@Nullable Object> like(Collection<?> model, List<@Nullable Object> items) {
        if (!(model instanceof Set<?>)) {
            return items;
        }
        Set<@Nullable Object> set = model instanceof BulkSet<?> ? new BulkSet<>() : new LinkedHashSet<>();
        set.addAll(items);
        return set;
    }

    private static Path pathOf(List<@Nullable Object> objects, List<Set<String>> labels) {
        Path path = MutablePath.make();
        for (int i = 0; i < objects.size(); i++) {
            path = path.extend(objects.get(i), labels.get(i));
        }
        return path;
    }
}
