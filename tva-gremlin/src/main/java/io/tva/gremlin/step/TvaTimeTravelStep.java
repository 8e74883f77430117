package io.tva.gremlin.step;

import io.tva.gremlin.service.TimeTravel;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A call of a time-travel service with fixed parameters, which are read once and not for each element. */
public final class TvaTimeTravelStep<S, E> extends FlatMapStep<S, E> {
    private final String description;
    private final transient Function<@Nullable Object, Iterator<?>> travel;

    public TvaTimeTravelStep(Traversal.Admin<?, ?> traversal, TimeTravel service, Map<?, ?> parameters) {
        super(traversal);
        this.description = service.getName() + (parameters.isEmpty() ? "" : "," + parameters);
        this.travel = service.mapper(traversal, service.arguments(parameters));
    }

    @Override
    @SuppressWarnings("unchecked") // An element stays what it is.
    protected Iterator<E> flatMap(Traverser.Admin<S> traverser) {
        return (Iterator<E>) travel.apply(traverser.get());
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, description);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ description.hashCode();
    }
}
