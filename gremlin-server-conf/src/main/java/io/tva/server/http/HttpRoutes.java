package io.tva.server.http;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.DecoderResult;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.TooLongHttpContentException;
import io.tva.server.guard.Origins;
import io.tva.server.reply.Replies;
import io.tva.server.run.Requests;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.jspecify.annotations.Nullable;

/**
 * What all HTTP connections share.
 *
 * @param longestRequest in bytes
 */
public record HttpRoutes(
        Requests requests,
        Replies replies,
        HttpFormats formats,
        HttpLogins logins,
        Origins origins,
        Health health,
        int longestRequest) {

    /** Puts HTTP in front of the WebSocket handlers, which then see nothing but a handshake. */
    public void addTo(ChannelPipeline pipeline) {
        String name = AbstractChannelizer.PIPELINE_HTTP_AGGREGATOR;
        Aggregator aggregator = new Aggregator(longestRequest);
        aggregator.setMaxCumulationBufferComponents(
                ((HttpObjectAggregator) pipeline.get(name)).maxCumulationBufferComponents());
        pipeline.replace(name, name, aggregator);
        pipeline.addAfter(name, "tva-http", new HttpHandler(this));
    }

    /** Netty's own answer to a request that is too large gives no reason, and may overtake an earlier answer. */
    private static final class Aggregator extends HttpObjectAggregator {
        Aggregator(int longestRequest) {
            super(longestRequest);
        }

        @Override
        protected @Nullable Object newContinueResponse(HttpMessage start, int longest, ChannelPipeline pipeline) {
            return isContentLengthInvalid(start, longest) ? null : super.newContinueResponse(start, longest, pipeline);
        }

        @Override
        protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
            HttpRequest head = (HttpRequest) oversized;
            FullHttpRequest failed = new DefaultFullHttpRequest(head.protocolVersion(), head.method(), head.uri());
            failed.headers().set(head.headers());
            failed.setDecoderResult(DecoderResult.failure(new TooLongHttpContentException(
                    "A request may have up to " + maxContentLength() + " bytes (the server's maxContentLength)")));
            context.fireChannelRead(failed);
        }
    }
}
