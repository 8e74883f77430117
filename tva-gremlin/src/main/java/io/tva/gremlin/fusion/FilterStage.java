package io.tva.gremlin.fusion;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.PredicateRanges;

/** Keeps what passes a {@code has()} filter. */
final class FilterStage extends Stage {
    private final Run run;
    private final Stage from;
    private final ElementKind kind;
    private final ElementFilter filter;
    private final Elements elements;
    private final Condition[] conditions;
    private final boolean onlyConditions;

    FilterStage(Run run, Stage from, ElementKind kind, ElementFilter filter) {
        this.run = run;
        this.from = from;
        this.kind = kind;
        this.filter = filter;
        this.elements = run.snapshot().elements(kind);
        this.conditions = filter.conditions(run.view(), run.snapshot().names()).toArray(new Condition[0]);
        this.onlyConditions = conditions.length == filter.containers().size()
                && filter.containers().stream().allMatch(has -> PredicateRanges.acceptsAnyType(has.getPredicate()));
    }

    @Override
    int next() {
        for (int handle = from.next(), rejected = 1; handle != Elements.NONE; handle = from.next(), rejected++) {
            if (passes(handle)) {
                bulk = from.bulk;
                return handle;
            }
            if (rejected % 256 == 0) {
                run.checkInterrupt();
            }
        }
        return Elements.NONE;
    }

    private boolean passes(int handle) {
        for (Condition condition : conditions) {
            if (!condition.accepts(elements.property(handle, condition.key(), run.at()))) {
                return false;
            }
        }
        return onlyConditions || filter.testRest(run.view(), run.snapshot(), kind, handle);
    }
}
