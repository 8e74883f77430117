package io.tva.server.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.tva.server.guard.CheckedFormats;
import io.tva.server.guard.Refused;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.jspecify.annotations.Nullable;

/**
 * Turns one connection's frames into requests. A request that is unreadable or too large is answered under its own id,
 * since drivers show no reason for a closed connection, and a closed connection would lose their transactions.
 */
final class RequestDecoder extends SimpleChannelInboundHandler<WebSocketFrame> {
    /** The server reads a request to its end before it refuses it, but only up to this size. */
    private static final long LONGEST_DISCARDED = 1L << 30;

    private static final Pattern ID_IN_JSON =
            Pattern.compile("\"requestId\"\\s*:[^}]{0,50}?\"(\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\"");

    private final Map<String, MessageSerializer<?>> serializers;
    private final boolean guarded;
    private final int limit;

    /** The fragments so far of a request that comes in several, up to the limit. */
    private @Nullable ByteBuf fragments;

    private long size;
    private boolean binary;

    RequestDecoder(Map<String, MessageSerializer<?>> serializers, boolean guarded, int limit) {
        this.serializers = serializers;
        this.guarded = guarded;
        this.limit = limit;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof TextWebSocketFrame || frame instanceof BinaryWebSocketFrame) {
            binary = frame instanceof BinaryWebSocketFrame;
            size = 0;
        } else if (!(frame instanceof ContinuationWebSocketFrame)) {
            return;
        }
        ByteBuf bytes = frame.content();
        size += bytes.readableBytes();
        if (fragments != null || !frame.isFinalFragment()) {
            // On the heap, so that nothing has to release it if the connection closes first.
            ByteBuf joined = fragments == null ? Unpooled.buffer() : fragments;
            bytes = joined.writeBytes(bytes, Math.min(bytes.readableBytes(), limit - joined.readableBytes()));
            fragments = frame.isFinalFragment() ? null : joined;
        }
        if (frame.isFinalFragment()) {
            read(context, bytes);
        } else if (size > Math.max(limit, LONGEST_DISCARDED)) {
            close(context, WebSocketCloseStatus.MESSAGE_TOO_BIG, describeLimit());
        }
    }

    private void read(ChannelHandlerContext context, ByteBuf bytes) {
        MessageSerializer<?> serializer = chooseSerializer(context.channel(), bytes);
        int start = bytes.readerIndex();
        RequestMessage request;
        try {
            if (size > limit) {
                throw Refused.malformed(describeLimit() + ", and this one has " + size);
            } else if (serializer == null) {
                throw Refused.malformed("This server has no serializer for the request's MIME type");
            }
            request = guarded ? CheckedFormats.read(serializer, bytes) : serializer.deserializeRequest(bytes);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            refuse(context, serializer == null ? null : findId(serializer, bytes.readerIndex(start)), e);
            return;
        }
        context.fireChannelRead(request);
    }

    /** Reads the MIME type that precedes a binary request. Responses on this connection then use the same format. */
    private @Nullable MessageSerializer<?> chooseSerializer(Channel channel, ByteBuf bytes) {
        String mimeType = SerTokens.MIME_JSON;
        if (binary) {
            int length = bytes.isReadable() ? bytes.readUnsignedByte() : 0;
            mimeType = bytes.readCharSequence(Math.min(length, bytes.readableBytes()), UTF_8)
                    .toString();
        }
        MessageSerializer<?> serializer = serializers.get(mimeType);
        if (serializer != null) {
            channel.attr(StateKey.SESSION).set(null);
            channel.attr(StateKey.SERIALIZER).set(serializer);
            channel.attr(StateKey.USE_BINARY).set(binary);
        }
        return serializer;
    }

    private static @Nullable UUID findId(MessageSerializer<?> serializer, ByteBuf request) {
        if (serializer instanceof GraphBinaryMessageSerializerV1) {
            // The id follows a byte that gives the format's version.
            return request.isReadable(1 + 2 * Long.BYTES)
                    ? new UUID(request.skipBytes(1).readLong(), request.readLong())
                    : null;
        }
        Matcher id = ID_IN_JSON.matcher(request.toString(UTF_8));
        return id.find() ? UUID.fromString(id.group(1)) : null;
    }

    private String describeLimit() {
        return "A request may have up to " + limit + " bytes ("
                + (limit % (1 << 20) == 0 ? (limit >> 20) + " MiB, " : "") + "the server's maxContentLength)";
    }

    private void refuse(ChannelHandlerContext context, @Nullable UUID id, Throwable failure) {
        if (id != null) {
            var unused = context.writeAndFlush(Refused.unreadable(failure).response(id));
        } else if (size > limit) {
            close(context, WebSocketCloseStatus.MESSAGE_TOO_BIG, describeLimit());
        } else {
            close(
                    context,
                    WebSocketCloseStatus.INVALID_PAYLOAD_DATA,
                    "Expected a request in GraphBinary, or GraphSON 2 or 3");
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            // A client that vanishes is no fault of the server's, and is not worth a line in the log.
            var unused = context.close();
        } else {
            context.fireExceptionCaught(cause);
        }
    }

    private static void close(ChannelHandlerContext context, WebSocketCloseStatus status, String reason) {
        var unusedWrite = context.writeAndFlush(new CloseWebSocketFrame(status, reason));
        var unusedClose = context.close();
    }
}
