package io.tva.server.websocket;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.tva.server.reply.Replies;
import io.tva.server.run.Connection;
import io.tva.server.run.Requests;
import java.io.IOException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.server.op.AbstractOpProcessor;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** The end of one connection's pipeline, after the login: it submits the requests, and carries their responses. */
final class WebSocketConnection extends ChannelInboundHandlerAdapter implements Connection {
    private final Channel channel;
    private final Requests requests;
    private final Replies replies;
    private final boolean guarded;
    private final String address;

    WebSocketConnection(Channel channel, Requests requests, Replies replies, boolean guarded) {
        this.replies = replies;
        this.channel = channel;
        this.requests = requests;
        this.guarded = guarded;
        this.address = String.valueOf(channel.remoteAddress());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof RequestMessage request && (guarded || Requests.isStandard(request))) {
            requests.submit(request, this);
        } else {
            context.fireChannelRead(message);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        requests.disconnected(this);
        wakeWriters();
        context.fireChannelInactive();
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        wakeWriters();
        context.fireChannelWritabilityChanged();
    }

    private synchronized void wakeWriters() {
        replies.review(channel);
        notifyAll();
    }

    @Override
    public boolean hasRoom() {
        return channel.isWritable();
    }

    @Override
    public void awaitRoom() throws InterruptedException {
        if (!channel.isWritable()) {
            AbstractOpProcessor.writePausesMeter.mark();
            synchronized (this) {
                while (!channel.isWritable()) {
                    if (!channel.isActive()) {
                        throw new InterruptedException("The connection was closed");
                    }
                    wait();
                }
            }
        }
    }

    @Override
    public @Nullable AuthenticatedUser login() {
        return channel.attr(StateKey.AUTHENTICATED_USER).get();
    }

    @Override
    public String address() {
        return address;
    }

    @Override
    public ScheduledExecutorService timer() {
        return channel.eventLoop();
    }

    @Override
    public Frame encode(ResponseMessage response) throws IOException {
        // Only a request in JSON can come as text, and the bytes of JSON are its text.
        ByteBuf bytes = replies.encode(channel.attr(StateKey.SERIALIZER).get(), response);
        return new Frame(
                channel.attr(StateKey.USE_BINARY).get()
                        ? new BinaryWebSocketFrame(bytes)
                        : new TextWebSocketFrame(bytes));
    }

    @Override
    public void send(Frame frame) {
        var unused = replies.send(channel, frame.getMsg());
    }

    @Override
    public void send(ResponseMessage response) {
        try {
            // Queued even on the event loop, behind the frames that a worker has queued.
            channel.eventLoop().execute(() -> {
                var unused = replies.send(channel, response);
            });
        } catch (RejectedExecutionException e) {
            // The server has stopped, so the connection is closed already.
        }
    }
}
