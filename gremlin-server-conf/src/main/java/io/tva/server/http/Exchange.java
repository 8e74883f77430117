package io.tva.server.http;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.tva.server.reply.Replies;
import io.tva.server.run.Connection;
import io.tva.server.users.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** One query over HTTP. To the code that runs it, it is a connection of its own. */
final class Exchange implements Connection {
    private final Channel channel;
    private final Consumer<FullHttpResponse> respond;
    private final Replies replies;
    private final HttpFormats.Format format;
    private final @Nullable AuthenticatedUser login;
    private final Role role;

    Exchange(
            Channel channel,
            Consumer<FullHttpResponse> respond,
            Replies replies,
            HttpFormats.Format format,
            @Nullable AuthenticatedUser login,
            Role role) {
        this.channel = channel;
        this.respond = respond;
        this.replies = replies;
        this.format = format;
        this.login = login;
        this.role = role;
    }

    @Override
    public @Nullable AuthenticatedUser login() {
        return login;
    }

    @Override
    public String address() {
        return String.valueOf(channel.remoteAddress());
    }

    @Override
    public ScheduledExecutorService timer() {
        return channel.eventLoop();
    }

    @Override
    public Frame encode(ResponseMessage response) throws IOException {
        // Over HTTP no results are an empty list, as on the stock server.
        ResponseMessage whole = ResponseMessage.build(response.getRequestId())
                .result(Objects.requireNonNullElse(response.getResult().getData(), new ArrayList<>()))
                .create();
        FullHttpResponse encoded =
                Responses.of(HttpResponseStatus.OK, format.contentType(), replies.encode(format.serializer(), whole));
        encoded.headers().set("Tva-Role", role);
        return new Frame(encoded);
    }

    /** There is one response, and the next request does not start until that has been sent. */
    @Override
    public boolean hasRoom() {
        return true;
    }

    @Override
    public void awaitRoom() {}

    @Override
    public void send(Frame frame) {
        respond.accept((FullHttpResponse) frame.getMsg());
    }

    @Override
    public void send(ResponseMessage response) {
        respond.accept(Responses.error(response));
    }
}
