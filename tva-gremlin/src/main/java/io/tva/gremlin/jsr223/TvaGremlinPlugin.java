package io.tva.gremlin.jsr223;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Set;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.DefaultImportCustomizer;

/**
 * Imports TVA's classes into scripts, and the shorthands that may start a child traversal without {@code __}. A bare
 * {@code between} stays the predicate.
 */
public final class TvaGremlinPlugin extends AbstractGremlinPlugin {
    /** For {@code :plugin use}. */
    public static final String NAME = "tva";

    private static final Set<String> BARE_STEPS = Set.of("asOf", "asOfVersion", "history", "current");
    private static final TvaGremlinPlugin INSTANCE = new TvaGremlinPlugin();

    public TvaGremlinPlugin() {
        super(
                NAME,
                DefaultImportCustomizer.build()
                        .addClassImports(
                                TvaGraph.class,
                                TvaTraversalSource.class,
                                TransactionConflictException.class,
                                Instant.class,
                                LocalDate.class,
                                LocalDateTime.class,
                                OffsetDateTime.class,
                                ZonedDateTime.class,
                                Duration.class)
                        .addMethodImports(Arrays.stream(__.class.getMethods())
                                .filter(method -> BARE_STEPS.contains(method.getName()))
                                .toList())
                        .create());
    }

    public static TvaGremlinPlugin instance() {
        return INSTANCE;
    }
}
