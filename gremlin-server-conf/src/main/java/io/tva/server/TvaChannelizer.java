package io.tva.server;

import io.netty.channel.ChannelPipeline;
import io.tva.server.guard.RequestDecoder;
import io.tva.server.guard.RequestGuard;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinBinaryRequestDecoder;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinCloseRequestDecoder;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinTextRequestDecoder;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;

/**
 * For the {@code channelizer} setting: as its parent, but a client can neither run code nor name a file or class on the
 * server. Every script is read as gremlin-lang.
 */
public final class TvaChannelizer extends TvaGroovyChannelizer {
    @Override
    public void init(ServerGremlinExecutor executor) {
        super.init(executor);
        serializers.values().forEach(RequestDecoder::requireCheckable);
    }

    @Override
    public void configure(ChannelPipeline pipeline) {
        super.configure(pipeline);
        pipeline.remove(WsGremlinTextRequestDecoder.class);
        pipeline.remove(WsGremlinCloseRequestDecoder.class);
        pipeline.replace(WsGremlinBinaryRequestDecoder.class, "tva-decoder", new RequestDecoder(serializers));
        pipeline.addLast("tva-guard", new RequestGuard());
    }
}
