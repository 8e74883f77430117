package io.tva.server;

import io.tva.server.guard.CheckedFormats;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;

/**
 * The default for the {@code channelizer} setting. It is like its parent, except that a client can neither run code nor
 * name a file or a class on the server. Every script is read as gremlin-lang.
 */
public final class TvaChannelizer extends TvaGroovyChannelizer {
    @Override
    public void init(ServerGremlinExecutor executor) {
        super.init(executor);
        serializers.values().forEach(CheckedFormats::requireCheckable);
    }

    @Override
    boolean isGuarded() {
        return true;
    }
}
