package io.tva.io.jsonl;

import static io.tva.io.jsonl.TypedJsonReader.checkName;
import static io.tva.io.jsonl.TypedJsonReader.required;
import static io.tva.io.jsonl.TypedJsonReader.text;

import io.tva.engine.correction.Patch;
import io.tva.engine.correction.Revision;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.io.IOException;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;

/**
 * A correction's steps as fields of a history's line. They name elements by their place in the file, and moments by their
 * place on the store's axis of time, so they mean something only in an unchanged file.
 */
final class RevisionJson {
    static final Set<String> FIELDS =
            Set.of("step", "ref", "id", "label", "key", "value", "start", "end", "startedBy", "endedBy", "from", "to");

    private RevisionJson() {}

    static void write(Revision revision, Names names, JsonGenerator json, TypedJsonWriter values) throws IOException {
        json.writeNumberField("ref", revision.ref());
        if (revision instanceof Revision.Ghost ghost) {
            json.writeStringField("step", "element");
            json.writeFieldName("id");
            values.write(ghost.id());
            json.writeStringField("label", names.name(ghost.label()));
        } else if (revision instanceof Revision.Life life) {
            json.writeStringField("step", "life");
            writePeriod(life.from(), life.to(), life.startedBy(), life.endedBy(), json);
            if (life.kind() == ElementKind.EDGE) {
                json.writeNumberField("from", life.out());
                json.writeNumberField("to", life.in());
            }
        } else {
            Revision.Paint paint = (Revision.Paint) revision;
            Patch patch = paint.patch();
            json.writeStringField("step", "value");
            writePeriod(patch.from(), patch.to(), patch.startedBy(), patch.endedBy(), json);
            json.writeStringField("key", names.name(paint.key()));
            if (patch.value() != null) {
                json.writeFieldName("value");
                values.write(patch.value());
            }
        }
    }

    // Positions are text, because they have 63 bits and many JSON tools hold every number as a double.
    private static void writePeriod(long from, long to, int startedBy, int endedBy, JsonGenerator json)
            throws IOException {
        json.writeStringField("start", Long.toString(from));
        if (to != Versions.OPEN) {
            json.writeStringField("end", Long.toString(to));
        }
        json.writeNumberField("startedBy", startedBy);
        json.writeNumberField("endedBy", endedBy);
    }

    static Revision read(JsonNode line, ElementKind kind, Names names) {
        int ref = number(line, "ref");
        String step = text(required(line, "step"));
        if (step.equals("element")) {
            return new Revision.Ghost(
                    kind, ref, HistoryImport.id(line, "id"), names.intern(text(required(line, "label"))));
        }
        long from = position(line, "start");
        long to = line.has("end") ? position(line, "end") : Versions.OPEN;
        int startedBy = number(line, "startedBy");
        int endedBy = number(line, "endedBy");
        if (from < 0 || to < from || startedBy < 0 || endedBy < 0) {
            throw new IllegalArgumentException("a correction's period is invalid; export the history again");
        }
        boolean isEdge = kind == ElementKind.EDGE;
        return switch (step) {
            case "life" ->
                new Revision.Life(
                        kind,
                        ref,
                        from,
                        to,
                        startedBy,
                        endedBy,
                        isEdge ? number(line, "from") : 0,
                        isEdge ? number(line, "to") : 0);
            case "value" -> {
                Object value = line.has("value") ? TypedJsonReader.property(line.get("value"), kind) : null;
                int key = names.intern(checkName(text(required(line, "key"))));
                yield new Revision.Paint(kind, ref, key, new Patch(from, to, value, startedBy, endedBy));
            }
            default ->
                throw new IllegalArgumentException("the step " + Words.quote(step) + " is not element, life or value");
        };
    }

    private static int number(JsonNode line, String field) {
        long number = HistoryImport.whole(line, field);
        if (number != (int) number) {
            throw new IllegalArgumentException("the field '" + field + "' is too large: " + number);
        }
        return (int) number;
    }

    private static long position(JsonNode line, String field) {
        String text = text(required(line, field));
        if (!Numbers.isPlainLong(text)) {
            throw new IllegalArgumentException("the field '" + field + "' is no whole number: " + Words.quote(text));
        }
        return Long.parseLong(text);
    }
}
