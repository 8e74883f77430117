package io.tva.server.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.structure.io.binary.TypeSerializerRegistry;
import org.apache.tinkerpop.gremlin.structure.io.binary.types.ClassSerializer;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * Turns one connection's frames into requests without loading a class of the client's choice, which the stock decoders
 * do even before a login. An unreadable request is answered under its own id, so that the client does not wait for ever.
 */
public final class RequestDecoder extends SimpleChannelInboundHandler<WebSocketFrame> {
    private static final Set<Class<?>> CHECKABLE = Set.of(
            GraphBinaryMessageSerializerV1.class,
            GraphSONMessageSerializerV2.class,
            GraphSONMessageSerializerV3.class,
            GraphSONUntypedMessageSerializerV2.class,
            GraphSONUntypedMessageSerializerV3.class);

    private static final GraphBinaryMessageSerializerV1 GRAPH_BINARY =
            new GraphBinaryMessageSerializerV1(TypeSerializerRegistry.build().add(Class.class, new CheckedClasses()));

    private final Map<String, MessageSerializer<?>> serializers;
    private @Nullable UUID requestId;

    public RequestDecoder(Map<String, MessageSerializer<?>> serializers) {
        this.serializers = serializers;
    }

    public static void requireCheckable(MessageSerializer<?> serializer) {
        if (!CHECKABLE.contains(serializer.getClass())) {
            throw new IllegalArgumentException(
                    "The serializer " + serializer.getClass().getName()
                            + " might let a client name a class; use GraphBinary, or GraphSON 2 or 3");
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (!(frame instanceof TextWebSocketFrame || frame instanceof BinaryWebSocketFrame)) {
            return;
        }
        requestId = null;
        RequestMessage request;
        try {
            request = decode(context.channel(), frame);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            refuse(context, ExceptionUtils.getRootCause(e));
            return;
        }
        context.fireChannelRead(request);
    }

    private RequestMessage decode(Channel channel, WebSocketFrame frame) throws IOException {
        ByteBuf bytes = frame.content();
        boolean binary = frame instanceof BinaryWebSocketFrame;
        String mimeType =
                binary ? bytes.readCharSequence(bytes.readUnsignedByte(), UTF_8).toString() : SerTokens.MIME_JSON;
        MessageSerializer<?> serializer = serializers.get(mimeType);
        if (serializer == null) {
            throw Refused.malformed("This server has no serializer for the request's MIME type");
        }
        channel.attr(StateKey.SESSION).set(null);
        channel.attr(StateKey.SERIALIZER).set(serializer);
        channel.attr(StateKey.USE_BINARY).set(binary);
        if (serializer instanceof GraphBinaryMessageSerializerV1) {
            int afterVersion = bytes.readerIndex() + 1;
            requestId = new UUID(bytes.getLong(afterVersion), bytes.getLong(afterVersion + Long.BYTES));
            return GRAPH_BINARY.deserializeRequest(bytes);
        }
        JsonNode json = GraphSonCheck.parse(ByteBufUtil.getBytes(bytes));
        JsonNode id = json.path("requestId");
        requestId = id.isMissingNode()
                ? UUID.randomUUID()
                : UUID.fromString((id.isObject() ? id.path("@value") : id).asText());
        GraphSonCheck.check(json);
        return serializer.deserializeRequest(bytes);
    }

    private void refuse(ChannelHandlerContext context, Throwable cause) {
        Refused refused =
                cause instanceof Refused known ? known : Refused.malformed("The request cannot be read: " + cause);
        if (requestId != null) {
            var unused = context.writeAndFlush(refused.response(requestId));
            return;
        }
        var unusedWrite = context.writeAndFlush(new CloseWebSocketFrame(
                WebSocketCloseStatus.INVALID_PAYLOAD_DATA, "Expected a request in GraphBinary, or GraphSON 2 or 3"));
        var unusedClose = context.close();
    }

    private static final class CheckedClasses extends ClassSerializer {
        @Override
        protected Class<?> readValue(Buffer buffer, GraphBinaryReader reader) throws IOException {
            int start = buffer.readerIndex();
            Names.checkClass(reader.readValue(buffer, String.class, false));
            return super.readValue(buffer.readerIndex(start), reader);
        }
    }
}
