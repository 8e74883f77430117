package io.tva.gremlin.exec;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Selector;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.row.Found;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests an {@link ElementFilter} on batches of handles: its conditions a column at a time, and the rest on what remains. */
final class HandleFilter {
    private final Run run;
    private final ElementFilter filter;
    private final ElementKind kind;
    private @Nullable Selector selector;
    private boolean hasRest;

    HandleFilter(Run run, ElementFilter filter, ElementKind kind) {
        this.run = run;
        this.filter = filter;
        this.kind = kind;
    }

    Found select(int[] handles, int count) {
        if (selector == null) {
            List<Condition> conditions =
                    filter.conditions(run.reading.stable, run.snapshot().names());
            selector = run.elements(kind).selector(conditions, run.reading.at);
            hasRest = filter.hasRest();
        }
        int[] places = new int[count];
        int passed = selector.select(handles, count, places);
        Found meeting = Found.passing(places, passed);
        return hasRest
                ? Expression.select(passed, i -> passesRest(handles[places[i]])).within(meeting)
                : meeting;
    }

    /** For handles that are known to meet the conditions. */
    Found selectRest(int[] handles, int count) {
        return Expression.select(count, i -> passesRest(handles[i]));
    }

    private boolean passesRest(int handle) {
        return filter.testRest(run.reading.stable, run.snapshot(), kind, handle);
    }
}
