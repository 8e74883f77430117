package io.tva.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;

/** Builds HTTP responses. An error is JSON, with a {@code message} as the stock Gremlin Server sends. */
final class Responses {
    static final ObjectMapper JSON = new ObjectMapper();

    private Responses() {}

    static FullHttpResponse of(HttpResponseStatus status, String contentType, ByteBuf body) {
        FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set("X-Content-Type-Options", "nosniff")
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes());
        return response;
    }

    static FullHttpResponse json(HttpResponseStatus status, JsonNode body) {
        return of(status, "application/json", Unpooled.wrappedBuffer((body + "\n").getBytes(UTF_8)));
    }

    static FullHttpResponse error(HttpResponseStatus status, String message) {
        return json(status, JSON.createObjectNode().put("message", message));
    }

    static FullHttpResponse error(ResponseMessage failure) {
        ResponseStatus status = failure.getStatus();
        ObjectNode body = JSON.createObjectNode()
                .put("message", status.getMessage())
                .put("code", status.getCode().name())
                .put("status", status.getCode().getValue())
                .put("requestId", String.valueOf(failure.getRequestId()));
        if (status.getAttributes().get(Tokens.STATUS_ATTRIBUTE_EXCEPTIONS) instanceof List<?> classes) {
            body.set(Tokens.STATUS_ATTRIBUTE_EXCEPTIONS, JSON.valueToTree(classes));
        }
        return json(statusOf(status.getCode()), body);
    }

    private static HttpResponseStatus statusOf(ResponseStatusCode code) {
        return switch (code) {
            case UNAUTHORIZED -> HttpResponseStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpResponseStatus.FORBIDDEN;
            case TOO_MANY_REQUESTS -> HttpResponseStatus.TOO_MANY_REQUESTS;
            case REQUEST_ERROR_SERIALIZATION,
                    REQUEST_ERROR_MALFORMED_REQUEST,
                    REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
                    SERVER_ERROR_EVALUATION -> HttpResponseStatus.BAD_REQUEST;
            case SERVER_ERROR_TEMPORARY -> HttpResponseStatus.CONFLICT;
            case SERVER_ERROR_TIMEOUT -> HttpResponseStatus.GATEWAY_TIMEOUT;
            default -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
        };
    }
}
