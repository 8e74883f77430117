package io.tva.server.websocket;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.websocketx.WebSocketFrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler.HandshakeComplete;
import io.tva.server.guard.Origins;
import io.tva.server.reply.Replies;
import io.tva.server.run.Requests;
import java.net.InetSocketAddress;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.apache.tinkerpop.gremlin.server.handler.SaslAuthenticationHandler;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinBinaryRequestDecoder;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinCloseRequestDecoder;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinTextRequestDecoder;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Puts TVA's handlers into the pipeline that Gremlin Server builds for a WebSocket connection.
 *
 * @param origins null if the server asks for a password, and so lets any origin try
 * @param guarded whether to refuse requests that would run code, or name a file or a class
 */
public record WebSocketPipeline(
        Requests requests,
        Replies replies,
        Map<String, MessageSerializer<?>> serializers,
        @Nullable Origins origins,
        boolean guarded,
        int longestRequest,
        boolean compressesOnLoopback) {

    public void addTo(ChannelPipeline pipeline) {
        if (origins != null) {
            pipeline.addAfter(AbstractChannelizer.PIPELINE_HTTP_AGGREGATOR, "tva-origin", new OriginFilter(origins));
        }
        // Within one machine, compressing a message takes longer than sending it whole.
        if (!compressesOnLoopback
                && pipeline.channel().remoteAddress() instanceof InetSocketAddress client
                && client.getAddress().isLoopbackAddress()) {
            pipeline.remove(AbstractChannelizer.PIPELINE_WEBSOCKET_SERVER_COMPRESSION);
        }
        pipeline.addAfter(
                AbstractChannelizer.PIPELINE_REQUEST_HANDLER, "tva-handshake", new AfterHandshake(longestRequest));
        pipeline.remove(WsGremlinTextRequestDecoder.class);
        pipeline.remove(WsGremlinCloseRequestDecoder.class);
        pipeline.replace(
                WsGremlinBinaryRequestDecoder.class,
                "tva-decoder",
                new RequestDecoder(serializers, guarded, longestRequest));
        if (pipeline.get(AbstractChannelizer.PIPELINE_AUTHENTICATOR) instanceof SaslAuthenticationHandler) {
            pipeline.addBefore(AbstractChannelizer.PIPELINE_AUTHENTICATOR, "tva-logins", new SlowLogins());
        }
        pipeline.addLast("tva-connection", new WebSocketConnection(pipeline.channel(), requests, replies, guarded));
    }

    /** The splitter goes in front of Netty's frame decoder, which is there only once the handshake is done. */
    private static final class AfterHandshake extends ChannelInboundHandlerAdapter {
        private final int longestFrame;

        AfterHandshake(int longestFrame) {
            this.longestFrame = longestFrame;
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            context.fireUserEventTriggered(event);
            if (event instanceof HandshakeComplete) {
                ChannelPipeline pipeline = context.pipeline();
                pipeline.addBefore(
                        pipeline.context(WebSocketFrameDecoder.class).name(),
                        "tva-splitter",
                        new FrameSplitter(longestFrame));
                pipeline.remove(this);
            }
        }
    }
}
