package io.tva.gremlin.view;

import io.tva.engine.read.Snapshot;
import io.tva.gremlin.time.TimeRange;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** The options of {@code g.with(key, value)} that TVA reads. They are on the root traversal only. */
public final class SourceOptions {
    public static final String AS_OF = "asOf";
    public static final String AS_OF_VERSION = "asOfVersion";
    public static final String BETWEEN = "between";
    public static final String CREATED_IN = "createdIn";
    public static final String COMMIT_TIME = "commitTime";
    public static final String COMMIT_INFO = "commitInfo";

    /** Those that choose a view, of which a source may have one. */
    public static final List<String> VIEWS = List.of(AS_OF, AS_OF_VERSION, BETWEEN, CREATED_IN);

    private static final List<String> ALL =
            Stream.concat(VIEWS.stream(), Stream.of(COMMIT_TIME, COMMIT_INFO)).toList();

    private SourceOptions() {}

    public static Map<String, Object> of(TraversalStrategies strategies) {
        return strategies
                .getStrategy(OptionsStrategy.class)
                .map(OptionsStrategy::getOptions)
                .orElse(Map.of());
    }

    public static Map<String, Object> of(Traversal.Admin<?, ?> traversal) {
        return of(TraversalHelper.getRootTraversal(traversal).getStrategies());
    }

    /** The newer options, with those of TVA that they do not replace. TinkerPop would drop a view without a word. */
    public static OptionsStrategy carryOver(OptionsStrategy older, OptionsStrategy newer) {
        Map<String, Object> merged = new HashMap<>(newer.getOptions());
        boolean newView = !Collections.disjoint(merged.keySet(), VIEWS);
        older.getOptions().forEach((key, value) -> {
            if (ALL.contains(key) && !merged.containsKey(key) && !(newView && VIEWS.contains(key))) {
                merged.put(key, value);
            }
        });
        OptionsStrategy.Builder builder = OptionsStrategy.build();
        merged.forEach(builder::with);
        return builder.create();
    }

    /** The view that a traversal's source asks for. */
    public static View view(Traversal.Admin<?, ?> traversal) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Map<String, Object> options = of(traversal);
        String chosen = null;
        for (String key : options.keySet()) {
            if (VIEWS.contains(key)) {
                if (chosen != null) {
                    throw new IllegalArgumentException(
                            "A traversal has one view, but this one asks for both " + chosen + " and " + key);
                }
                chosen = key;
            } else if (!ALL.contains(key)) {
                refuseMisspelling(key);
            }
        }
        if (chosen == null) {
            return graph.presentView();
        }
        Object value = options.get(chosen);
        if (value instanceof View resolved) {
            // Only overTime gives one, for each moment that it asks about.
            return resolved;
        }
        Snapshot history = graph.engineTransaction().committed();
        return switch (chosen) {
            case AS_OF -> PastView.atTime(graph, AS_OF, value);
            case AS_OF_VERSION -> PastView.atVersion(graph, AS_OF_VERSION, value);
            case CREATED_IN -> PastView.createdIn(graph, history, TimeRange.ofPair(CREATED_IN, value, history));
            default -> Window.over(graph, history, TimeRange.ofPair(BETWEEN, value, history));
        };
    }

    /** Refuses one of these options in the {@code with()} of a step, which would ignore it. */
    public static void refuseOnStep(@Nullable String key) {
        String option = key == null ? null : meantBy(key);
        if (option != null) {
            throw new IllegalArgumentException("'" + option
                    + "' is an option of the source, not of a step. Put it first: g.with('" + option + "', ...)");
        }
    }

    /** Other keys belong to others, but ignoring {@code as_of} would answer about the present without a word. */
    private static void refuseMisspelling(String key) {
        String option = meantBy(key);
        if (option != null) {
            throw new IllegalArgumentException("Unknown option '" + key + "'. Did you mean '" + option + "'?");
        }
    }

    private static @Nullable String meantBy(String key) {
        String bare = key.replace("tva.", "").replace("_", "").replace("-", "");
        return ALL.stream().filter(bare::equalsIgnoreCase).findFirst().orElse(null);
    }
}
