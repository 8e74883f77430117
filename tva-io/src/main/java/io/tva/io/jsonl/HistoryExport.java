package io.tva.io.jsonl;

import io.tva.engine.correction.CorrectionCopier;
import io.tva.engine.correction.Revision;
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
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.core.StreamWriteFeature;

/**
 * Writes a store's history as JSON Lines: a header, and then each change in an order in which it can be replayed.
 * docs/export.md specifies the format.
 */
public final class HistoryExport {
    static final String FORMAT = "tva-history";
    static final int FORMAT_VERSION = 2;

    private static final List<ElementKind> EDGES_FIRST =
            List.of(ElementKind.EDGE, ElementKind.VERTEX, ElementKind.VARIABLE);

    private final Snapshot history;
    private final JsonGenerator json;
    private final TypedJsonWriter values;
    private long version;
    private String time = "";
    private boolean atFirstLine;

    private HistoryExport(Snapshot history, JsonGenerator json) {
        this.history = history;
        this.json = json;
        this.values = new TypedJsonWriter(json);
    }

    public static void write(Snapshot history, HistoryCatalog catalog, OutputStream out, Progress progress)
            throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).setRootValueSeparator(null)) {
            new HistoryExport(history, json).write(catalog, progress);
        }
    }

    private void write(HistoryCatalog catalog, Progress progress) throws IOException {
        long horizon = history.horizon().version();
        json.writeStartObject();
        json.writeStringField("format", FORMAT);
        json.writeNumberField("formatVersion", FORMAT_VERSION);
        json.writeNumberField("changes", countLines());
        if (horizon > 0) {
            json.writeNumberField("baseline", horizon);
        }
        catalog.write(json);
        endLine();
        progress.begin("Writing", history.version() - horizon);
        if (horizon > 0) {
            writeBaseline(horizon);
            finishCommit();
        }
        for (long next = horizon + 1; next <= history.version(); next++) {
            writeCommit(next);
            finishCommit();
            progress.advance(1);
        }
    }

    private long countLines() {
        long horizon = history.horizon().version();
        long count = 0;
        BitSet changed = new BitSet();
        for (ElementKind kind : ElementKind.ENDS_FIRST) {
            Elements elements = history.elements(kind);
            for (ElementCursor alive = elements.scan(Names.ANY, horizon, horizon + 1); alive.next(); count++) {
                changed.set(Math.toIntExact(horizon));
            }
            for (ChangeCursor changes : List.of(
                    elements.creations(horizon, history.version()), elements.changes(horizon, history.version()))) {
                for (; changes.next(); count++) {
                    changed.set(Math.toIntExact(changes.version()));
                }
            }
        }
        for (long next = Math.max(1, horizon); next <= history.version(); next++) {
            int revisions = CorrectionCopier.fromHorizon(history, next).size();
            count += revisions == 0 && !changed.get(Math.toIntExact(next)) ? 1 : revisions;
        }
        return count;
    }

    private void writeBaseline(long horizon) throws IOException {
        moveTo(horizon);
        for (ElementKind kind : ElementKind.ENDS_FIRST) {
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
        for (ElementKind kind : ElementKind.ENDS_FIRST) {
            Elements elements = history.elements(kind);
            int end = elements.createdUpTo(version);
            for (int handle = elements.createdUpTo(version - 1); handle < end; handle++) {
                added(kind, handle);
            }
        }
    }

    /** Writes what the commit says about the past. One that says nothing at all, as after an erasure, still keeps its place. */
    private void finishCommit() throws IOException {
        for (Revision revision : CorrectionCopier.fromHorizon(history, version)) {
            if (revision instanceof Revision.Restate restate) {
                beginLine("restated", restate.kind(), restate.ref());
                writeField(
                        "keys",
                        Arrays.stream(restate.keys())
                                .mapToObj(history.names()::name)
                                .sorted()
                                .toList());
            } else {
                beginLine("corrected");
                json.writeStringField("type", revision.kind().toString());
                RevisionJson.write(revision, history.names(), json, values);
            }
            endLine();
        }
        if (atFirstLine) {
            beginLine("none");
            endLine();
        }
    }

    private void moveTo(long next) {
        version = next;
        time = Micros.format(history.timeOf(next));
        atFirstLine = true;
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
        beginLine(change);
        json.writeStringField("type", kind.toString());
        writeField("id", history.elements(kind).id(handle));
    }

    private void beginLine(String change) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", version);
        json.writeStringField("time", time);
        if (atFirstLine) {
            atFirstLine = false;
            if (history.recorded(version) != history.timeOf(version)) {
                json.writeStringField("recorded", Micros.format(history.recorded(version)));
            }
            String user = history.user(version);
            if (user != null) {
                json.writeStringField("user", user);
            }
            writeObject("info", history.commitInfo(version));
        }
        json.writeStringField("change", change);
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
