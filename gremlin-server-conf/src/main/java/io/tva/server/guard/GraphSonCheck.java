package io.tva.server.guard;

import io.netty.util.NetUtil;
import java.io.IOException;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Looks at GraphSON as plain JSON, because its deserializers load the classes and resolve the hosts that it names. */
final class GraphSonCheck {
    // With a key given twice, this parser and the real one might each believe another.
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private GraphSonCheck() {}

    static JsonNode parse(byte[] request) throws IOException {
        return JSON.readTree(request);
    }

    static void check(JsonNode node) {
        String type = node.path("@type").asText();
        JsonNode value = node.path("@value");
        if (type.equals("g:Class")) {
            Names.checkClass(value.asText());
        } else if (type.equals("gx:InetAddress")
                && NetUtil.createByteArrayFromIpAddressString(value.asText()) == null) {
            throw Refused.malformed("An InetAddress must be numeric");
        } else if (type.endsWith("Strategy")) {
            if (!value.isObject() || value.has("@type")) {
                throw Refused.malformed("The value of " + type + " must be a plain object");
            }
            if (type.equals("g:TraversalStrategy")) {
                Names.checkClass(value.path("fqcn").asText());
            }
        }
        node.forEach(GraphSonCheck::check);
    }
}
