package io.tva.server.guard;

import io.netty.util.NetUtil;
import java.io.IOException;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Checks GraphSON as plain JSON first, because TinkerPop's reader loads any class and resolves any host that it meets. */
final class GraphSonCheck {
    // Duplicate keys are refused, because this check might see one of the values and the real reader the other.
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private GraphSonCheck() {}

    static void check(byte[] request) throws IOException {
        check(JSON.readTree(request));
    }

    private static void check(JsonNode node) {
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
