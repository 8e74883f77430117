package io.tva.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.tva.server.guard.CheckedFormats;
import io.tva.server.guard.Refused;
import io.tva.server.run.Requests;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.server.util.TextPlainMessageSerializer;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.AbstractGraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** Reads the query in an HTTP request, and chooses the format of its answer. */
public final class HttpFormats {
    private static final ObjectMapper PLAIN_JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    private static final ObjectMapper TREES = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Pattern QUALITY = Pattern.compile(";q=([01](\\.\\d*)?)");
    private static final Pattern IGNORED_PARAMETERS = Pattern.compile(";(q|charset)=[^;]*");
    private static final String TEXT = "text/plain";

    private final Map<String, MessageSerializer<?>> serializers;
    private final boolean guarded;

    record Format(String contentType, MessageSerializer<?> serializer) {}

    public HttpFormats(Map<String, MessageSerializer<?>> serializers, boolean guarded) {
        this.serializers = serializers;
        this.guarded = guarded;
    }

    private static String normalized(String mediaType) {
        return StringUtils.deleteWhitespace(mediaType).toLowerCase(Locale.ROOT);
    }

    private static String contentTypeOf(HttpRequest request) {
        String given = normalized(request.headers().get(HttpHeaderNames.CONTENT_TYPE, ""));
        return IGNORED_PARAMETERS.matcher(given).replaceAll("");
    }

    /** A page of another origin can post a form or plain text without asking, but not JSON. */
    boolean isJson(HttpRequest request) {
        String type = contentTypeOf(request);
        return type.equals(SerTokens.MIME_JSON) || serializers.get(type) instanceof AbstractGraphSONMessageSerializerV2;
    }

    /** The format that the client likes best, or null if the server has none that it accepts. */
    @Nullable
    Format accepted(HttpRequest request) {
        List<String> types = new ArrayList<>(List.of(
                normalized(request.headers().get(HttpHeaderNames.ACCEPT, "*/*")).split(",", -1)));
        types.sort(Comparator.comparingDouble(type -> -qualityOf(type)));
        for (String listed : types) {
            String bare = IGNORED_PARAMETERS.matcher(listed).replaceAll("");
            String type = bare.equals("*/*") || bare.equals("application/*") ? SerTokens.MIME_JSON : bare;
            MessageSerializer<?> serializer = serializers.get(type);
            if (serializer != null) {
                return new Format(type, serializer);
            } else if (type.equals(TEXT)) {
                return new Format(TEXT + "; charset=utf-8", new TextLines());
            }
        }
        return null;
    }

    private static double qualityOf(String type) {
        Matcher quality = QUALITY.matcher(type);
        return quality.find() ? Double.parseDouble(quality.group(1)) : 1;
    }

    /** The request, set to be answered in one response. */
    RequestMessage read(FullHttpRequest request, QueryStringDecoder address) {
        RequestMessage message;
        try {
            message = request.method().equals(HttpMethod.POST) ? readBody(request) : readAddress(address);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw Refused.unreadable(e);
        }
        if (message.getArgs().get(Tokens.ARGS_SESSION) != null || "session".equals(message.getProcessor())) {
            throw Refused.invalid("Over HTTP each request is one transaction. Sessions need WebSocket");
        }
        return RequestMessage.from(message)
                .addArg(Tokens.ARGS_BATCH_SIZE, Integer.MAX_VALUE)
                .create();
    }

    private static RequestMessage readAddress(QueryStringDecoder address) {
        Map<String, Object> arguments = new HashMap<>();
        Map<String, Map<String, String>> maps =
                Map.of(Tokens.ARGS_BINDINGS, new HashMap<>(), Tokens.ARGS_ALIASES, new HashMap<>());
        address.parameters().forEach((name, values) -> {
            Map<String, String> map = maps.get(StringUtils.substringBefore(name, '.'));
            if (map != null) {
                map.put(StringUtils.substringAfter(name, '.'), values.get(0));
            } else {
                arguments.put(
                        name, name.equals(Tokens.ARGS_EVAL_TIMEOUT) ? Long.valueOf(values.get(0)) : values.get(0));
            }
        });
        arguments.putAll(maps);
        arguments.put(Requests.READ_ONLY, true);
        return script(arguments);
    }

    /** The body has a script with its arguments, or it is a whole request message, as a driver sends. */
    private RequestMessage readBody(FullHttpRequest request) throws IOException {
        ByteBuf body = request.content();
        String type = contentTypeOf(request);
        // A driver puts the type before the message too, as it does over WebSocket.
        if (body.isReadable(1 + type.length())
                && body.getByte(body.readerIndex()) == type.length()
                && body.toString(body.readerIndex() + 1, type.length(), UTF_8).equals(type)) {
            body.skipBytes(1 + type.length());
        }
        byte[] json = ByteBufUtil.getBytes(body);
        if (!(TREES.readTree(json) instanceof ObjectNode fields)) {
            throw noScript();
        }
        MessageSerializer<?> serializer = serializers.get(type);
        if (fields.has("args") && serializer != null) {
            return guarded ? CheckedFormats.read(serializer, body) : serializer.deserializeRequest(body);
        }
        ObjectMapper values = PLAIN_JSON;
        if (!type.equals(SerTokens.MIME_JSON) && serializer instanceof AbstractGraphSONMessageSerializerV2 graphSon) {
            if (guarded) {
                CheckedFormats.checkGraphSon(json);
            }
            values = graphSon.getMapper();
        }
        Map<String, Object> arguments = new HashMap<>();
        try (JsonParser parser = values.createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                arguments.put(name, values.readValue(parser, Object.class));
            }
        }
        return script(arguments);
    }

    private static RequestMessage script(Map<String, Object> arguments) {
        // AWS Graph Explorer calls the script "query", unless its proxy is in between.
        Object script = arguments.getOrDefault(Tokens.ARGS_GREMLIN, arguments.get("query"));
        if (!(script instanceof String text) || text.isBlank()) {
            throw noScript();
        }
        for (String name : arguments.keySet()) {
            // Other unknown names are ignored, as TinkerPop does, but this one would let a write through.
            if (!name.equals(Requests.READ_ONLY) && name.replaceAll("[_ -]", "").equalsIgnoreCase(Requests.READ_ONLY)) {
                throw Refused.invalid("The request has " + name + ", which must be spelt " + Requests.READ_ONLY);
            }
        }
        RequestMessage.Builder message = RequestMessage.build(Tokens.OPS_EVAL);
        arguments.forEach(message::addArg);
        Object id = arguments.get(Tokens.REQUEST_ID);
        if (id != null) {
            message.overrideRequestId(UUID.fromString(id.toString()));
        }
        return message.addArg(Tokens.ARGS_GREMLIN, text).create();
    }

    private static Refused noScript() {
        return Refused.malformed("The request has no script. Post JSON such as {\"gremlin\": \"g.V().count()\"}");
    }

    /** The stock format of one line for each result, written straight into the response, where its size is limited. */
    private static final class TextLines extends TextPlainMessageSerializer {
        @Override
        public ByteBuf serializeResponseAsBinary(ResponseMessage response, ByteBufAllocator allocator) {
            ByteBuf text = allocator.buffer();
            for (Object result : (List<?>) response.getResult().getData()) {
                text.writeCharSequence("==>" + result + "\n", UTF_8);
            }
            return text;
        }
    }
}
