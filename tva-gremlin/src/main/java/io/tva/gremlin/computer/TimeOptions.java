package io.tva.gremlin.computer;

import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.View;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;

/** The options that choose the moment that a computer reads. They are those of a traversal source. */
final class TimeOptions {
    private static final Set<String> OTHER_OPTIONS =
            Set.of(SourceOptions.MIN_VERSION, SourceOptions.COMMIT_TIME, SourceOptions.COMMIT_INFO);

    private TimeOptions() {}

    static boolean isOne(String key) {
        return SourceOptions.VIEWS.contains(key) || SourceOptions.KNOWN.contains(key);
    }

    static void refuseEffective(Map<String, Object> options) {
        if (options.containsKey(SourceOptions.EFFECTIVE)) {
            throw new IllegalArgumentException(
                    "A GraphComputer cannot correct the past, so it does not go with effective. Use asOf to read");
        }
    }

    /** For a graph whose moment has been chosen. */
    static void refuseAny(Map<String, Object> options) {
        for (String key : options.keySet()) {
            if (isOne(key)) {
                throw new IllegalArgumentException("This graph is already one moment of a TvaGraph, so it takes no "
                        + key + ". Give that to the TvaGraph's source, as in g.with('" + key
                        + "', ...).withComputer()");
            }
            if (!OTHER_OPTIONS.contains(key)) {
                SourceOptions.refuseMisspelling(key);
            }
        }
    }

    static View view(TemporalGraph graph, Map<String, Object> options) {
        refuseEffective(options);
        OptionsStrategy.Builder strategy = OptionsStrategy.build();
        options.forEach(strategy::with);
        Traversal.Admin<?, ?> reader = new DefaultTraversal<>(graph);
        reader.setStrategies(new DefaultTraversalStrategies().addStrategies(strategy.create()));
        return SourceOptions.view(reader);
    }
}
