package io.tva.server;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.ReferenceCountUtil;
import java.util.Set;

/** A browser lets any site open a WebSocket to loopback, so a server without passwords turns other sites away. */
final class OriginCheck extends ChannelInboundHandlerAdapter {
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request && isFromAnotherSite(request.headers())) {
            ReferenceCountUtil.release(message);
            var unused = context.writeAndFlush(
                            new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.FORBIDDEN))
                    .addListener(ChannelFutureListener.CLOSE);
        } else {
            context.fireChannelRead(message);
        }
    }

    /** Drivers send no origin, or the server's own address. */
    private static boolean isFromAnotherSite(HttpHeaders headers) {
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        return origin != null
                && !LOOPBACK.contains(hostOf(origin))
                && !hostOf(origin).equalsIgnoreCase(hostOf(headers.get(HttpHeaderNames.HOST, "")));
    }

    private static String hostOf(String address) {
        return address.replaceFirst("^\\w+://", "").replaceFirst(":\\d+$", "");
    }
}
