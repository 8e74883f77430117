package io.tva.io.jsonl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tva.io.report.Refusal;
import io.tva.io.table.Encodings;
import io.tva.io.table.Input;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TextFile;
import io.tva.io.table.TypedTable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** Recognises rows of JSON: an object on each line, or one list of objects. */
public final class JsonRowsFormat implements TableFormat {
    private static final int HEAD = 4096;
    private static final Pattern START = Pattern.compile("(\\[\\s*+)?\\{\\s*+[\"}]");

    @Override
    public @Nullable TypedTable open(Input input, byte[] bytes, Request request) throws IOException {
        Charset charset = requireNonNullElse(Encodings.evident(input, request.encoding()), UTF_8);
        TextFile text = new TextFile(input, charset, false);
        String head = text.head(HEAD).strip();
        if (!START.matcher(head).lookingAt() && !isNamedSo(input.name(), head)) {
            return null;
        }
        String graphFormat = graphFormat(head);
        if (graphFormat != null) {
            throw new Refusal(input.name() + " is " + graphFormat + ", not rows; import it with --graph");
        }
        if (request.listedNames() != null || request.skipLines() > 0) {
            throw new Refusal("--columns and --skip-lines do not apply to " + input.name()
                    + ", whose rows name their own fields; choose among them with --src, --dst, --id and --time");
        }
        return new JsonRows(text);
    }

    // So that a file whose first line is broken gets a message about JSON, and not about a missing column.
    private static boolean isNamedSo(String file, String head) {
        return file.matches("(?is).*\\.(jsonl?|ndjson)(\\.gz)?") && (head.startsWith("{") || head.startsWith("["));
    }

    private static @Nullable String graphFormat(String head) {
        Map<String, JsonToken> fields = PlainJson.firstFields(head);
        if (fields.containsKey("formatVersion") && head.contains(HistoryExport.FORMAT)) {
            return "a TVA history";
        }
        if (Stream.of("outE", "inE").anyMatch(field -> fields.get(field) == JsonToken.START_OBJECT)
                || fields.containsKey("@value")
                || (fields.size() == 1 && fields.get("vertices") == JsonToken.START_ARRAY)
                || (fields.get("properties") == JsonToken.START_OBJECT
                        && Set.of("id", "label", "type", "properties").containsAll(fields.keySet())
                        && head.matches(
                                "(?s).*\"properties\"\\s*:\\s*\\{\\s*\"[^\"]*\"\\s*:\\s*\\[\\s*\\{\\s*\"(id|value)\".*"))) {
            return "GraphSON";
        }
        boolean onlyGraph = Set.of("nodes", "links", "edges", "directed", "multigraph", "graph")
                .containsAll(fields.keySet());
        return onlyGraph && fields.containsValue(JsonToken.START_ARRAY) ? "node-link JSON" : null;
    }
}
