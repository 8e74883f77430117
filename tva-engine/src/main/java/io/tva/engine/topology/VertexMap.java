package io.tva.engine.topology;

import io.tva.engine.array.PagedRefs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a vertex to its edge lists in one direction. A list is an {@code int[]} ({@link SparseArray}) or a
 * {@link HopscotchTable}, and holds one label, so a scan of one label never pays for another.
 *
 * <p>Most vertices use one label, and point straight at its list. The others point at {@link ByLabel}.
 *
 * <p>Publication rule: a list is complete before one release store puts it here.
 */
final class VertexMap {
    private static final VarHandle LIST = MethodHandles.arrayElementVarHandle(Object[].class);

    private final PagedRefs<Object> entries = new PagedRefs<>();

    /** A list, a {@link ByLabel}, or null. */
    @Nullable
    Object entry(int vertex) {
        return entries.get(vertex);
    }

    @Nullable
    Object list(int vertex, int label) {
        Object entry = entries.get(vertex);
        if (entry instanceof ByLabel several) {
            int index = Arrays.binarySearch(several.labels, label);
            return index < 0 ? null : several.list(index);
        }
        return entry != null && label(entry) == label ? entry : null;
    }

    void forEachList(int vertex, Consumer<Object> action) {
        Object entry = entries.get(vertex);
        if (entry instanceof ByLabel several) {
            IntStream.range(0, several.size()).mapToObj(several::list).forEach(action);
        } else if (entry != null) {
            action.accept(entry);
        }
    }

    /** Publishes a list, in place of the one with the same label if there is one. */
    void put(int vertex, Object list) {
        Object entry = entries.get(vertex);
        if (entry == null || (!(entry instanceof ByLabel) && label(entry) == label(list))) {
            entries.set(vertex, list);
            return;
        }
        ByLabel several = entry instanceof ByLabel many ? many : new ByLabel(new int[] {label(entry)}, entry);
        int index = Arrays.binarySearch(several.labels, label(list));
        if (index >= 0) {
            LIST.setRelease(several.lists, index, list);
        } else {
            entries.set(vertex, several.with(-index - 1, list));
        }
    }

    private static int label(Object list) {
        return list instanceof int[] sparse ? SparseArray.label(sparse) : ((HopscotchTable) list).label;
    }

    /** Lists in the order of their labels. A new label replaces the whole object. */
    static final class ByLabel {
        private final int[] labels;
        private final Object[] lists;

        private ByLabel(int[] labels, Object... lists) {
            this.labels = labels;
            this.lists = lists;
        }

        int size() {
            return labels.length;
        }

        Object list(int index) {
            return LIST.getAcquire(lists, index);
        }

        private ByLabel with(int index, Object list) {
            int[] moreLabels = Arrays.copyOf(labels, size() + 1);
            Object[] moreLists = Arrays.copyOf(lists, size() + 1);
            System.arraycopy(labels, index, moreLabels, index + 1, size() - index);
            System.arraycopy(lists, index, moreLists, index + 1, size() - index);
            moreLabels[index] = label(list);
            moreLists[index] = list;
            return new ByLabel(moreLabels, moreLists);
        }
    }
}
