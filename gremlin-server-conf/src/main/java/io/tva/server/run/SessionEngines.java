package io.tva.server.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.groovy.engine.GremlinExecutor;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GroovyCompilerGremlinPlugin;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.jspecify.annotations.Nullable;

/** One session's script engines, made on first use. They are its own, so that others do not see the functions it defines. */
final class SessionEngines implements Supplier<GremlinExecutor> {
    private static final String CACHES_FUNCTIONS = SessionOpProcessor.CONFIG_GLOBAL_FUNCTION_CACHE_ENABLED;

    private final ServerGremlinExecutor server;
    private @Nullable GremlinExecutor engines;

    SessionEngines(ServerGremlinExecutor server) {
        this.server = server;
    }

    @Override
    public GremlinExecutor get() {
        if (engines == null) {
            GremlinExecutor.Builder builder = GremlinExecutor.build()
                    .globalBindings(server.getGraphManager().getAsBindings())
                    .executorService(server.getGremlinExecutorService())
                    .scheduledExecutorService(server.getScheduledExecutorService());
            server.getSettings().scriptEngines.forEach((language, engine) -> {
                if (!engine.plugins.isEmpty()) {
                    builder.addPlugins(language, withSessionSettings(engine.plugins));
                }
            });
            engines = builder.create();
        }
        return engines;
    }

    private Map<String, Map<String, Object>> withSessionSettings(Map<String, Map<String, Object>> configured) {
        Map<String, Map<String, Object>> plugins = new LinkedHashMap<>(configured);
        server.getSettings()
                .optionalProcessor(SessionOpProcessor.class)
                .map(processor -> processor.config)
                .map(config -> config.get(CACHES_FUNCTIONS))
                .ifPresent(caches -> {
                    String compiler = GroovyCompilerGremlinPlugin.class.getName();
                    Map<String, Object> options = new HashMap<>(plugins.getOrDefault(compiler, Map.of()));
                    options.put(CACHES_FUNCTIONS, Boolean.valueOf(caches.toString()));
                    plugins.put(compiler, options);
                });
        return plugins;
    }
}
