package io.tva.io.jsonl;

import static io.tva.io.jsonl.TypedJsonReader.allowOnly;
import static io.tva.io.jsonl.TypedJsonReader.checkName;
import static io.tva.io.jsonl.TypedJsonReader.required;
import static io.tva.io.jsonl.TypedJsonReader.text;
import static java.util.Objects.requireNonNull;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Limits;
import io.tva.gremlin.time.Times;
import io.tva.io.history.Tally;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Replays what {@link HistoryExport} wrote, with a commit for each version. */
public final class HistoryImport {
    private static final ObjectMapper TREES = new ObjectMapper();
    private static final Set<String> HEADER = Set.of("format", "formatVersion", "changes", "baseline", "indexes");
    private static final Set<String> REMOVED = Set.of("version", "time", "info", "change", "type", "id");
    private static final Set<String> UPDATED = with(REMOVED, "properties", "unset");
    private static final Map<ElementKind, Set<String>> ADDED = Map.of(
            ElementKind.VARIABLE, with(REMOVED, "properties"),
            ElementKind.VERTEX, with(REMOVED, "properties", "label"),
            ElementKind.EDGE, with(REMOVED, "properties", "label", "from", "to"));

    private final JsonFile file;
    private final Batch batch;
    private final long versionOffset;
    private final Tally tally;
    private final Consumer<String> warnings;
    private final List<IndexDefinition> indexes = new ArrayList<>();
    private @Nullable Transaction transaction;
    private long version;
    private long time;
    private boolean renumbered;

    /** @param versionOffset what to add to a version of the batch to get the version in the user's graph */
    public HistoryImport(JsonFile file, Batch batch, long versionOffset, Tally tally, Consumer<String> warnings) {
        this.versionOffset = versionOffset;
        this.file = file;
        this.batch = batch;
        this.tally = tally;
        this.warnings = warnings;
    }

    /** Replays the whole file, and leaves committing the batch to the caller. Returns the indexes that it defines. */
    public List<IndexDefinition> run() {
        file.read(parser -> {
            JsonNode header = TREES.readTree(parser);
            readHeader(header);
            long changes = 0;
            for (; file.nextValue(); changes++) {
                apply(TREES.readTree(parser));
            }
            long expected = header.has("changes") ? whole(header, "changes") : changes;
            if (changes != expected) {
                throw new IllegalArgumentException("the file has " + Words.count(changes, "change")
                        + ", but its header says " + Words.number(expected) + ". Is it cut short?"
                        + " If it was edited, remove the header's field 'changes'");
            }
            commit();
        });
        return indexes;
    }

    private void readHeader(JsonNode header) {
        if (!header.path("format").asText().equals(HistoryExport.FORMAT)) {
            throw new IllegalArgumentException("a history starts with the line {\"format\":\"" + HistoryExport.FORMAT
                    + "\",\"formatVersion\":" + HistoryExport.FORMAT_VERSION + "}");
        }
        if (whole(header, "formatVersion") != HistoryExport.FORMAT_VERSION) {
            throw new IllegalArgumentException("this release reads format version " + HistoryExport.FORMAT_VERSION
                    + ", not " + header.get("formatVersion") + "; import it with the release that wrote it");
        }
        allowOnly(header, HEADER);
        for (JsonNode index : TypedJsonReader.items(header.path("indexes"))) {
            ElementKind kind = kind(text(required(index, "type")));
            if (kind == ElementKind.VARIABLE) {
                throw new IllegalArgumentException("an index is of type vertex or edge");
            }
            indexes.add(new IndexDefinition(kind, Limits.checkName("key", checkName(text(required(index, "key"))))));
        }
        if (header.has("baseline")) {
            warnings.accept(file.name() + " is from a purged store: its history starts with a baseline at version "
                    + whole(header, "baseline") + ", and any earlier time will read as an empty graph");
        }
    }

    private void apply(JsonNode line) {
        Transaction tx = transactionFor(line);
        if (line.has("info")) {
            tx.setCommitInfo(TypedJsonReader.fields(line.get("info")));
        }
        ElementKind kind = kind(text(required(line, "type")));
        Object id = id(line, "id");
        switch (text(required(line, "change"))) {
            case "added" -> {
                allowOnly(line, requireNonNull(ADDED.get(kind)));
                setProperties(line, tx, kind, add(line, tx, kind, id));
                tally.countCreation(kind);
            }
            case "updated" -> {
                allowOnly(line, UPDATED);
                int handle = living(tx, kind, id);
                TypedJsonReader.items(line.path("unset")).forEach(key -> tx.removeProperty(kind, handle, text(key)));
                setProperties(line, tx, kind, handle);
                tally.countUpdate();
            }
            case "removed" -> {
                allowOnly(line, REMOVED);
                tx.drop(kind, living(tx, kind, id));
                tally.countEnd();
            }
            default ->
                throw new IllegalArgumentException(
                        "the change " + Words.quote(line.get("change")) + " is not added, updated or removed");
        }
        tally.countRow(time);
    }

    private Transaction transactionFor(JsonNode line) {
        long lineVersion = whole(line, "version");
        long lineTime = Times.toMicros("time", text(required(line, "time")));
        if (transaction != null && lineVersion < version) {
            throw new IllegalArgumentException(
                    "version " + lineVersion + " follows version " + version + "; the lines have to stay in order");
        }
        if (transaction == null || lineVersion > version) {
            commit();
            transaction = batch.begin();
            version = lineVersion;
            time = lineTime;
            transaction.setCommitTime(time);
        } else if (lineTime != time) {
            throw new IllegalArgumentException("version " + version + " has two times, " + Micros.format(time) + " and "
                    + Micros.format(lineTime));
        }
        return transaction;
    }

    private void commit() {
        if (transaction == null) {
            return;
        }
        long committed = transaction.commit();
        tally.countCommit(committed);
        committed += committed == 0 ? 0 : versionOffset;
        if (committed != version && !renumbered) {
            renumbered = true;
            warnings.accept("version numbers differ from those in " + file.name() + ": its version " + version
                    + (committed == 0 ? " changes nothing" : " is " + committed + " here"));
        }
    }

    private static int add(JsonNode line, Transaction tx, ElementKind kind, Object id) {
        if (tx.find(kind, id) != Elements.NONE) {
            throw new IllegalArgumentException(
                    kind + " " + Words.quote(id) + " is added, but exists already; import a history into a new store");
        }
        if (kind == ElementKind.VARIABLE) {
            return tx.addVariable(text(required(line, "id")));
        }
        String label = checkName(text(required(line, "label")));
        if (kind == ElementKind.VERTEX) {
            return tx.addVertex(id, label);
        }
        int from = living(tx, ElementKind.VERTEX, id(line, "from"));
        return tx.addEdge(id, label, from, living(tx, ElementKind.VERTEX, id(line, "to")));
    }

    private static void setProperties(JsonNode line, Transaction tx, ElementKind kind, int handle) {
        for (Map.Entry<String, JsonNode> property : TypedJsonReader.entries(line.path("properties"))) {
            tx.setProperty(
                    kind, handle, checkName(property.getKey()), TypedJsonReader.property(property.getValue(), kind));
        }
    }

    private static int living(Transaction tx, ElementKind kind, Object id) {
        int handle = tx.find(kind, id);
        if (handle == Elements.NONE) {
            throw new IllegalArgumentException(kind + " " + Words.quote(id) + " does not exist at this version");
        }
        return handle;
    }

    private static Object id(JsonNode line, String field) {
        Object id = TypedJsonReader.value(required(line, field));
        if (id == null) {
            throw new IllegalArgumentException("the field '" + field + "' is null");
        }
        return Ids.require(id);
    }

    private static long whole(JsonNode object, String field) {
        JsonNode number = required(object, field);
        if (!number.isIntegralNumber() || !number.canConvertToLong()) {
            throw new IllegalArgumentException("the field '" + field + "' is no whole number: " + Words.quote(number));
        }
        return number.longValue();
    }

    private static ElementKind kind(String type) {
        return switch (type) {
            case "vertex" -> ElementKind.VERTEX;
            case "edge" -> ElementKind.EDGE;
            case "variable" -> ElementKind.VARIABLE;
            default ->
                throw new IllegalArgumentException(
                        "the type " + Words.quote(type) + " is not vertex, edge or variable");
        };
    }

    private static Set<String> with(Set<String> fields, String... more) {
        return Stream.concat(fields.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }
}
