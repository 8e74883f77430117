package io.tva.io.jsonl;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Values;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.core.StreamWriteFeature;
import org.jspecify.annotations.Nullable;

/**
 * Writes a store's history as JSON Lines: a header, and then each change in an order in which it can be replayed.
 * docs/export.md specifies the format.
 */
public final class HistoryExport {
    static final String FORMAT = "tva-history";
    static final int FORMAT_VERSION = 1;

    private static final List<ElementKind> ENDPOINTS_FIRST =
            List.of(ElementKind.VARIABLE, ElementKind.VERTEX, ElementKind.EDGE);
    private static final List<ElementKind> EDGES_FIRST =
            List.of(ElementKind.EDGE, ElementKind.VERTEX, ElementKind.VARIABLE);

    private final Snapshot history;
    private final JsonGenerator json;
    private final TypedJsonWriter values;
    private long version;
    private String time = "";
    private Map<String, @Nullable Object> unwrittenInfo = Map.of();

    private HistoryExport(Snapshot history, JsonGenerator json) {
        this.history = history;
        this.json = json;
        this.values = new TypedJsonWriter(json);
    }

    public static void write(Snapshot history, List<IndexDefinition> indexes, OutputStream out, Progress progress)
            throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).setRootValueSeparator(null)) {
            new HistoryExport(history, json).write(indexes, progress);
        }
    }

    private void write(List<IndexDefinition> indexes, Progress progress) throws IOException {
        long horizon = history.horizon().version();
        long changes = ENDPOINTS_FIRST.stream().mapToLong(this::countChanges).sum();
        json.writeStartObject();
        json.writeStringField("format", FORMAT);
        json.writeNumberField("formatVersion", FORMAT_VERSION);
        json.writeNumberField("changes", changes);
        if (horizon > 0) {
            json.writeNumberField("baseline", horizon);
        }
        if (!indexes.isEmpty()) {
            json.writeArrayFieldStart("indexes");
            for (IndexDefinition index : indexes) {
                values.writeFields(new TreeMap<>(
                        Map.of("key", index.key(), "type", index.kind().toString())));
            }
            json.writeEndArray();
        }
        endLine();
        progress.begin("Writing", history.version() - horizon);
        if (horizon > 0) {
            writeBaseline(horizon);
        }
        for (long next = horizon + 1; next <= history.version(); next++) {
            writeCommit(next);
            progress.advance(1);
        }
    }

    private long countChanges(ElementKind kind) {
        Elements elements = history.elements(kind);
        long horizon = history.horizon().version();
        long count = (long) elements.createdUpTo(history.version()) - elements.createdUpTo(horizon);
        for (ElementCursor alive = elements.scan(Names.ANY, horizon, horizon + 1); alive.next(); ) {
            count++;
        }
        for (ChangeCursor change = elements.changes(horizon, history.version()); change.next(); ) {
            count++;
        }
        return count;
    }

    private void writeBaseline(long horizon) throws IOException {
        moveTo(horizon);
        for (ElementKind kind : ENDPOINTS_FIRST) {
            for (ElementCursor alive = history.elements(kind).scan(Names.ANY, version, version + 1); alive.next(); ) {
                added(kind, alive.handle());
            }
        }
    }

    private void writeCommit(long next) throws IOException {
        moveTo(next);
        for (ElementKind kind : EDGES_FIRST) {
            Elements elements = history.elements(kind);
            for (ChangeCursor change = elements.changes(version - 1, version); change.next(); ) {
                if (elements.dropped(change.handle()) == version) {
                    beginLine("removed", kind, change.handle());
                    endLine();
                } else {
                    updated(kind, change.handle());
                }
            }
        }
        for (ElementKind kind : ENDPOINTS_FIRST) {
            Elements elements = history.elements(kind);
            int end = elements.createdUpTo(version);
            for (int handle = elements.createdUpTo(version - 1); handle < end; handle++) {
                added(kind, handle);
            }
        }
    }

    private void moveTo(long next) {
        version = next;
        time = Micros.format(history.timeOf(next));
        unwrittenInfo = history.commitInfo(next);
    }

    private void added(ElementKind kind, int handle) throws IOException {
        beginLine("added", kind, handle);
        if (kind != ElementKind.VARIABLE) {
            json.writeStringField(
                    "label", history.names().name(history.elements(kind).label(handle)));
        }
        if (kind == ElementKind.EDGE) {
            writeField("from", history.vertices().id(history.endpoint(handle, Direction.OUT)));
            writeField("to", history.vertices().id(history.endpoint(handle, Direction.IN)));
        }
        writeObject("properties", properties(kind, handle, version));
        endLine();
    }

    private void updated(ElementKind kind, int handle) throws IOException {
        Map<String, Object> before = properties(kind, handle, version - 1);
        Map<String, Object> changed = properties(kind, handle, version);
        List<String> unset = before.keySet().stream()
                .filter(key -> !changed.containsKey(key))
                .toList();
        changed.entrySet().removeIf(entry -> Values.same(entry.getValue(), before.get(entry.getKey())));
        beginLine("updated", kind, handle);
        writeObject("properties", changed);
        if (!unset.isEmpty()) {
            writeField("unset", unset);
        }
        endLine();
    }

    // Sorted, so that the same history gives the same file however its store lays out the keys.
    private Map<String, Object> properties(ElementKind kind, int handle, long at) {
        Map<String, Object> properties = new TreeMap<>();
        history.elements(kind)
                .properties(
                        handle,
                        at,
                        (key, value) -> properties.put(history.names().name(key), value));
        return properties;
    }

    private void beginLine(String change, ElementKind kind, int handle) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", version);
        json.writeStringField("time", time);
        writeObject("info", unwrittenInfo);
        unwrittenInfo = Map.of();
        json.writeStringField("change", change);
        json.writeStringField("type", kind.toString());
        writeField("id", history.elements(kind).id(handle));
    }

    private void writeField(String name, Object value) throws IOException {
        json.writeFieldName(name);
        values.write(value);
    }

    private void writeObject(String name, Map<?, ?> fields) throws IOException {
        if (!fields.isEmpty()) {
            json.writeFieldName(name);
            values.writeFields(fields);
        }
    }

    private void endLine() throws IOException {
        json.writeEndObject();
        json.writeRaw('\n');
    }
}
