package io.tva.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.TooLongHttpContentException;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.ReferenceCountUtil;
import io.tva.server.explorer.Explorer;
import io.tva.server.guard.Refused;
import io.tva.server.run.Chores;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Answers one connection's HTTP requests, in order. It leaves the pipeline when the client asks for WebSocket. */
final class HttpHandler extends ChannelInboundHandlerAdapter {
    private static final String GREMLIN = "/gremlin";
    private static final int MOST_PIPELINED = 32;

    /** For so long a connection's login is not checked again, so that others' wrong passwords do not hold it up. */
    private static final long LOGIN_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final HttpRoutes routes;

    // Only the channel's event loop uses these.
    private final Queue<FullHttpRequest> waiting = new ArrayDeque<>();
    private boolean busy;
    private @Nullable Exchange running;
    private @Nullable Checked lastLogin;

    private record Checked(String authorization, AuthenticatedUser login, long nanoTime) {}

    HttpHandler(HttpRoutes routes) {
        this.routes = routes;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (!(message instanceof FullHttpRequest request)) {
            ReferenceCountUtil.release(message);
        } else if (!busy && isHandshake(request)) {
            context.pipeline().remove(this);
            context.fireChannelRead(request);
        } else {
            // A copy on the heap needs no release, whichever way the request ends.
            FullHttpRequest copy = request.replace(Unpooled.wrappedBuffer(ByteBufUtil.getBytes(request.content())));
            request.release();
            waiting.add(copy);
            if (waiting.size() > MOST_PIPELINED) {
                var unused = context.close();
            } else if (!busy) {
                takeNext(context.channel());
            }
        }
    }

    private static boolean isHandshake(FullHttpRequest request) {
        return request.decoderResult().isSuccess()
                && request.uri().equals(GREMLIN)
                && request.headers().containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true);
    }

    private void takeNext(Channel channel) {
        FullHttpRequest request = waiting.poll();
        running = null;
        busy = request != null;
        if (request != null) {
            Call call = new Call(channel, request);
            call.attempt(call::route);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        waiting.clear();
        routes.replies().review(context.channel());
        if (running != null) {
            routes.requests().disconnected(running);
        }
        context.fireChannelInactive();
    }

    /** The stock handler would send a WebSocket ping, or close a connection that is only waiting for its answer. */
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (!(event instanceof IdleStateEvent idle)) {
            context.fireUserEventTriggered(event);
        } else if (idle.state() == IdleState.READER_IDLE && !busy) {
            var unused = context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LoggerFactory.getLogger(HttpHandler.class).debug("An HTTP connection failed", cause);
        var unused = context.close();
    }

    /** One request, on its way to its response. */
    private final class Call {
        private final Channel channel;
        private final FullHttpRequest request;
        private final QueryStringDecoder address;

        Call(Channel channel, FullHttpRequest request) {
            this.channel = channel;
            this.request = request;
            this.address = new QueryStringDecoder(request.uri(), UTF_8, true, 1024, true);
        }

        void attempt(Runnable step) {
            try {
                step.run();
            } catch (RejectedExecutionException e) {
                respond(Responses.error(HttpResponseStatus.TOO_MANY_REQUESTS, "The server is busy; try again later"));
            } catch (RuntimeException e) {
                respond(Responses.error(Refused.unreadable(e).response(UUID.randomUUID())));
            }
        }

        void route() {
            Throwable unreadable = request.decoderResult().cause();
            if (unreadable != null) {
                respond(Responses.error(
                        unreadable instanceof TooLongHttpContentException
                                ? HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE
                                : HttpResponseStatus.BAD_REQUEST,
                        String.valueOf(unreadable.getMessage())));
                return;
            }
            String path = address.path();
            HttpMethod method = request.method();
            boolean isGet = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
            boolean takesQueries = path.equals(GREMLIN) || path.equals("/");
            boolean isQuery = takesQueries
                    && (method.equals(HttpMethod.POST)
                            || (method.equals(HttpMethod.GET)
                                    && (path.equals(GREMLIN)
                                            || address.parameters().containsKey(Tokens.ARGS_GREMLIN))));
            String objection = routes.origins()
                    .objectionToHttp(request, isQuery, routes.logins().areRequired());
            if (objection != null) {
                respond(Responses.error(HttpResponseStatus.FORBIDDEN, objection));
            } else if (isQuery) {
                afterLogin(this::query);
            } else if (method.equals(HttpMethod.OPTIONS)) {
                respond(preflight());
            } else if (isGet && path.equals("/health")) {
                Map<String, Object> health = routes.health().report();
                respond(Responses.json(
                        Health.isWell(health) ? HttpResponseStatus.OK : HttpResponseStatus.SERVICE_UNAVAILABLE,
                        Responses.JSON.valueToTree(health)));
            } else if (isGet && path.equals("/metrics")) {
                afterLogin(login -> Chores.METRICS.execute(() -> attempt(this::metrics)));
            } else {
                respond(isGet ? page(path).orElseGet(() -> notFound(path)) : notFound(path));
            }
        }

        private Optional<FullHttpResponse> page(String path) {
            return Explorer.find(path).map(page -> {
                FullHttpResponse response =
                        Responses.of(HttpResponseStatus.OK, "text/plain", Unpooled.wrappedBuffer(page.body()));
                page.headers().forEach(response.headers()::set);
                return response;
            });
        }

        private FullHttpResponse notFound(String path) {
            return Responses.error(
                    HttpResponseStatus.NOT_FOUND,
                    "There is no " + request.method() + " " + path + ". This server has POST /gremlin, GET /health,"
                            + " GET /metrics, GET / and WebSocket on /gremlin");
        }

        private void metrics() {
            byte[] text =
                    Prometheus.describe(MetricManager.INSTANCE.getRegistry()).getBytes(UTF_8);
            respond(Responses.of(HttpResponseStatus.OK, Prometheus.CONTENT_TYPE, Unpooled.wrappedBuffer(text)));
        }

        private FullHttpResponse preflight() {
            FullHttpResponse response = Responses.of(HttpResponseStatus.OK, "text/plain", Unpooled.EMPTY_BUFFER);
            response.headers()
                    .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST")
                    .set(
                            HttpHeaderNames.ACCESS_CONTROL_ALLOW_HEADERS,
                            request.headers().get(HttpHeaderNames.ACCESS_CONTROL_REQUEST_HEADERS, "content-type"))
                    .setInt(HttpHeaderNames.ACCESS_CONTROL_MAX_AGE, 600);
            return response;
        }

        /** Goes on in the event loop, with null for the login if the server asks for none. */
        private void afterLogin(Consumer<@Nullable AuthenticatedUser> next) {
            String authorization = request.headers().get(HttpHeaderNames.AUTHORIZATION);
            if (!routes.logins().areRequired()) {
                next.accept(null);
            } else if (lastLogin != null
                    && lastLogin.authorization().equals(authorization)
                    && System.nanoTime() - lastLogin.nanoTime() < LOGIN_NANOS) {
                next.accept(lastLogin.login());
            } else {
                Chores.LOGINS.execute(() -> attempt(() -> {
                    AuthenticatedUser login =
                            routes.logins().logIn(authorization, String.valueOf(channel.remoteAddress()));
                    channel.eventLoop()
                            .execute(() -> attempt(() -> {
                                lastLogin = new Checked(authorization, login, System.nanoTime());
                                next.accept(login);
                            }));
                }));
            }
        }

        private void query(@Nullable AuthenticatedUser login) {
            HttpFormats.Format format = routes.formats().accepted(request);
            if (request.method().equals(HttpMethod.POST) && !routes.formats().isJson(request)) {
                respond(Responses.error(
                        HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE,
                        "The request must be JSON, with the header Content-Type: application/json"));
            } else if (format == null) {
                respond(Responses.error(
                        HttpResponseStatus.NOT_ACCEPTABLE,
                        "The server has no format that the Accept header names; try application/json"));
            } else if (channel.isActive()) {
                RequestMessage message =
                        routes.logins().authorize(login, routes.formats().read(request, address));
                Exchange exchange = new Exchange(
                        channel,
                        this::respond,
                        routes.replies(),
                        format,
                        login,
                        routes.requests().roleOf(login));
                running = exchange;
                routes.requests().submitQuery(message, exchange);
            }
        }

        /** Any thread may call this, once. */
        private void respond(FullHttpResponse built) {
            FullHttpResponse response =
                    request.method().equals(HttpMethod.HEAD) ? built.replace(Unpooled.EMPTY_BUFFER) : built;
            HttpHeaders headers = response.headers();
            String origin = request.headers().get(HttpHeaderNames.ORIGIN);
            if (origin != null && routes.origins().isListed(origin)) {
                headers.set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, origin).set(HttpHeaderNames.VARY, "Origin");
            }
            // A page that has its own form for the login does not want the browser's dialog.
            if (response.status().equals(HttpResponseStatus.UNAUTHORIZED)
                    && !request.headers().contains(HttpHeaderNames.X_REQUESTED_WITH)) {
                headers.set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"TVA\", charset=\"UTF-8\"");
            }
            boolean keepsAlive = HttpUtil.isKeepAlive(request) && canReadOn();
            HttpUtil.setKeepAlive(headers, request.protocolVersion(), keepsAlive);
            var unused = routes.replies().send(channel, response).addListener(sent -> {
                routes.replies().review(channel);
                if (keepsAlive && sent.isSuccess()) {
                    takeNext(channel);
                } else {
                    var unusedClose = channel.close();
                }
            });
        }

        /** The rest of a body that is too large is read and dropped, since a client that is still sending would miss the answer. */
        private boolean canReadOn() {
            return request.decoderResult().isSuccess()
                    || (request.decoderResult().cause() instanceof TooLongHttpContentException
                            && !HttpUtil.is100ContinueExpected(request));
        }
    }
}
