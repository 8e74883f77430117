package io.tva.gremlin.access;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.FilteredCursor;
import io.tva.engine.read.HandleCursor;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * What {@code V()} or {@code E()} asks for, and the choice of how to find it: by id, by an index, by label, or else by
 * a scan of everything.
 *
 * @param ids as the query gave them; empty for all elements
 */
public record Scan(ElementKind kind, List<@Nullable Object> ids, ElementFilter filter) {
    /** TinkerPop's steps give null where no id can match. */
    public static Scan of(ElementKind kind, @Nullable Object @Nullable [] ids, ElementFilter filter) {
        return new Scan(kind, ids == null ? Collections.singletonList(null) : Arrays.asList(ids), filter);
    }

    /**
     * Cursors over the versions that meet the filter's conditions. All are opened at once, so that none sees what a
     * traversal adds while it consumes the others.
     */
    public Cursors open(View view, Snapshot snapshot) {
        Elements elements = snapshot.elements(kind);
        List<Condition> conditions = filter.conditions(view, snapshot.names());
        long from = view.from(snapshot);
        long to = view.to(snapshot);
        Collection<?> wanted = ids.isEmpty() ? IdLookup.candidates(filter) : resolvedIds(view, snapshot);
        // A createdIn view holds elements that have been dropped, which a cursor over handles would leave out.
        if (wanted != null && (view instanceof Window || (view instanceof PastView past && past.span() != null))) {
            List<ElementCursor> cursors = new ArrayList<>(wanted.size());
            wanted.forEach(id -> cursors.add(FilteredCursor.of(elements.versions(id, from, to), conditions)));
            return new Cursors(cursors, filter.isEmpty());
        }
        int[] handles = wanted != null ? find(elements, wanted, from) : Candidates.find(view, snapshot, kind, filter);
        if (handles != null) {
            return new Cursors(
                    List.of(FilteredCursor.of(new HandleCursor(elements, handles, from, to), conditions)),
                    filter.isEmpty());
        }
        List<ElementCursor> cursors = new ArrayList<>(1);
        for (int label : Hop.codes(snapshot.names(), filter.allowed(T.label))) {
            cursors.add(elements.scan(label, from, to, conditions));
        }
        return new Cursors(cursors, filter.isSettledByLabelScan());
    }

    /** Whether it finds its elements by id or in an index, and does not look at the others. */
    public boolean isLookup(View view) {
        return !ids.isEmpty()
                || IdLookup.candidates(filter) != null
                || !Candidates.lookups(view, kind, filter).isEmpty();
    }

    /** For {@code explain()}. */
    public String describe(View view) {
        List<String> lookups = ids.isEmpty() && IdLookup.candidates(filter) == null
                ? Candidates.lookups(view, kind, filter)
                : List.of();
        return Stream.of(kind, ids, view, filter.containers(), lookups)
                .filter(part -> !(part instanceof List<?> list && list.isEmpty()))
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    private List<Object> resolvedIds(View view, Snapshot snapshot) {
        List<Object> resolved = new ArrayList<>(ids.size());
        for (Object given : ids) {
            Object id = IdLookup.resolve(view, snapshot, kind, given);
            if (id != null) {
                resolved.add(id);
            }
        }
        return resolved;
    }

    private static int[] find(Elements elements, Collection<?> ids, long version) {
        int[] handles = new int[ids.size()];
        int count = 0;
        for (Object id : ids) {
            handles[count] = elements.find(id, version);
            count += handles[count] == Elements.NONE ? 0 : 1;
        }
        return count == handles.length ? handles : Arrays.copyOf(handles, count);
    }

    /**
     * The opened scan.
     *
     * @param exact whether all that they yield passes the whole filter, without {@link ElementFilter#testRest} */
    public record Cursors(List<ElementCursor> all, boolean exact) {}
}
