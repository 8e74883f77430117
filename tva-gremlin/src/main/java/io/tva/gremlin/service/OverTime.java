package io.tva.gremlin.service;

import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/**
 * Declares {@code overTime} and its parameters. It applies to all the steps before it, which a service cannot see, so a
 * strategy puts a step of its own in place of the call.
 */
public final class OverTime extends TvaService {
    public static final String NAME = "tva.overTime";
    public static final OverTime INSTANCE = new OverTime();

    private OverTime() {
        super(
                NAME,
                Set.of(Service.Type.Streaming),
                "from",
                "The start of the series; the first commit if absent",
                "to",
                "Its end, exclusive; open if absent",
                "every",
                "An ISO-8601 period between samples, such as P1D; if absent, a row for each change of the answer",
                "window",
                "With every: each sample reads the events of this period before it, or with 'all' those since from",
                "zone",
                "The time zone in which periods are counted; UTC if absent");
    }

    public static boolean isCalledBy(Step<?, ?> step) {
        return step instanceof CallStepContract<?, ?> call && NAME.equals(call.getServiceName());
    }

    @Override
    public Function<@Nullable Object, Iterator<?>> mapper(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        throw new IllegalStateException(NAME + " needs TvaSeriesStrategy, which has been removed from this source");
    }
}
