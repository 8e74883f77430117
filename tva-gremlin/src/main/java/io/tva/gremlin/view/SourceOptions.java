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
    public static final String EFFECTIVE = "effective";
    public static final String KNOWN_AT = "knownAt";
    public static final String KNOWN_AT_VERSION = "knownAtVersion";
    public static final String MIN_VERSION = "minVersion";
    public static final String COMMIT_TIME = "commitTime";
    public static final String COMMIT_INFO = "commitInfo";

    /** Those that choose a view, of which a source may have one. */
    public static final List<String> VIEWS = List.of(AS_OF, AS_OF_VERSION, BETWEEN, CREATED_IN, EFFECTIVE);

    /** Those that leave out what was recorded later. A source may have one, with or without a view. */
    public static final List<String> KNOWN = List.of(KNOWN_AT, KNOWN_AT_VERSION);

    private static final List<String> ALL = Stream.of(VIEWS, KNOWN, List.of(MIN_VERSION, COMMIT_TIME, COMMIT_INFO))
            .flatMap(List::stream)
            .toList();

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
        boolean newKnown = !Collections.disjoint(merged.keySet(), KNOWN);
        older.getOptions().forEach((key, value) -> {
            boolean replaced =
                    merged.containsKey(key) || (newView && VIEWS.contains(key)) || (newKnown && KNOWN.contains(key));
            if (ALL.contains(key) && !replaced) {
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
        boolean known = false;
        for (String key : options.keySet()) {
            if (VIEWS.contains(key)) {
                if (chosen != null) {
                    throw new IllegalArgumentException(
                            "A traversal has one view, but this one asks for both " + chosen + " and " + key);
                }
                chosen = key;
            } else if (KNOWN.contains(key)) {
                known = true;
            } else if (key.equals(MIN_VERSION)) {
                MinVersion.await(graph, options.get(key));
            } else if (!ALL.contains(key)) {
                refuseMisspelling(key);
            }
        }
        if (chosen == null) {
            return known ? now(traversal) : graph.presentView();
        }
        Object value = options.get(chosen);
        if (value instanceof View resolved) {
            // Only overTime gives one, for each moment that it asks about.
            return resolved;
        }
        Snapshot stored =
                known ? history(graph, options) : graph.engineTransaction().committed();
        return switch (chosen) {
            case AS_OF -> PastView.atTime(graph, stored, AS_OF, value);
            case AS_OF_VERSION -> PastView.atVersion(graph, stored, AS_OF_VERSION, value);
            case EFFECTIVE -> EffectivePeriod.of(value, stored).view(traversal);
            case CREATED_IN -> PastView.createdIn(graph, stored.byTime(), TimeRange.ofPair(CREATED_IN, value, stored));
            default -> Window.over(graph, stored.byTime(), TimeRange.ofPair(BETWEEN, value, stored));
        };
    }

    /** The name of the source's view, or null if it has none. */
    public static @Nullable String viewName(Traversal.Admin<?, ?> traversal) {
        return VIEWS.stream().filter(of(traversal)::containsKey).findFirst().orElse(null);
    }

    /** The stored commits that a traversal may read: all that its transaction sees, or those that were known at some point. */
    public static Snapshot history(Traversal.Admin<?, ?> traversal) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Map<String, Object> options = of(traversal);
        if (options.containsKey(MIN_VERSION)) {
            MinVersion.await(graph, options.get(MIN_VERSION));
        }
        return history(graph, options);
    }

    /** Where {@code current()} leads: to the present, to the present as it once was known, or to the effective time. */
    public static View now(Traversal.Admin<?, ?> traversal) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Map<String, Object> options = of(traversal);
        if (options.containsKey(EFFECTIVE)) {
            return view(traversal);
        }
        return Collections.disjoint(options.keySet(), KNOWN)
                ? graph.presentView()
                : PastView.known(graph, history(graph, options));
    }

    private static Snapshot history(TemporalGraph graph, Map<String, Object> options) {
        Snapshot committed = graph.engineTransaction().committed();
        boolean byClock = options.containsKey(KNOWN_AT);
        if (!byClock && !options.containsKey(KNOWN_AT_VERSION)) {
            return committed;
        } else if (byClock && options.containsKey(KNOWN_AT_VERSION)) {
            throw new IllegalArgumentException(
                    "A traversal takes either knownAt or knownAtVersion, but this one has both");
        } else if (options.containsKey(EFFECTIVE)) {
            throw new IllegalArgumentException(
                    "What was known earlier is read-only, so " + (byClock ? KNOWN_AT : KNOWN_AT_VERSION)
                            + " cannot go with effective. Use asOf to read, or leave it out to write");
        }
        return committed.upTo(
                byClock
                        ? CommitNumbers.knownAt(KNOWN_AT, options.get(KNOWN_AT), committed)
                        : CommitNumbers.of(graph, committed, KNOWN_AT_VERSION, options.get(KNOWN_AT_VERSION)));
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
    public static void refuseMisspelling(String key) {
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
