package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;

/** One connection that can end without a goodbye, as the driver's cannot. */
final class DroppableClient implements WebSocket.Listener, AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private static final GraphBinaryMessageSerializerV1 FORMAT = new GraphBinaryMessageSerializerV1();

    private final String session = UUID.randomUUID().toString();
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private final BlockingQueue<byte[]> responses = new LinkedBlockingQueue<>();
    private final boolean reads;
    private final WebSocket socket;

    /** One that never reads, so that the server's output backs up. */
    static DroppableClient deaf(Server server) {
        return new DroppableClient(server, false);
    }

    DroppableClient(Server server) {
        this(server, true);
    }

    private DroppableClient(Server server, boolean reads) {
        this.reads = reads;
        socket = HTTP.newWebSocketBuilder()
                .buildAsync(URI.create(server.url), this)
                .join();
    }

    /** Sends a script and does not wait for its answer. */
    void send(String script, boolean inSession) throws SerializationException {
        RequestMessage.Builder request = RequestMessage.build(Tokens.OPS_EVAL).addArg(Tokens.ARGS_GREMLIN, script);
        if (inSession) {
            request.processor("session").addArg(Tokens.ARGS_SESSION, session);
        }
        ByteBuf bytes = FORMAT.serializeRequestAsBinary(request.create(), new UnpooledByteBufAllocator(false));
        socket.sendBinary(bytes.nioBuffer(), true).join();
        bytes.release();
    }

    ResponseStatus ask(String script, boolean inSession) throws SerializationException, InterruptedException {
        send(script, inSession);
        return nextStatus();
    }

    ResponseStatus nextStatus() throws SerializationException, InterruptedException {
        byte[] response = responses.poll(Shell.PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertThat(response).as("an answer").isNotNull();
        return FORMAT.deserializeResponse(Unpooled.wrappedBuffer(response)).getStatus();
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
        while (data.hasRemaining()) {
            partial.write(data.get());
        }
        if (last) {
            responses.add(partial.toByteArray());
            partial.reset();
        }
        if (reads) {
            from.request(1);
        }
        return null;
    }

    @Override
    public void close() {
        socket.abort();
    }
}
