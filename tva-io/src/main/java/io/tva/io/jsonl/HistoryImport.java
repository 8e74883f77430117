package io.tva.io.jsonl;

import static io.tva.io.jsonl.TypedJsonReader.allowOnly;
import static io.tva.io.jsonl.TypedJsonReader.checkName;
import static io.tva.io.jsonl.TypedJsonReader.required;
import static io.tva.io.jsonl.TypedJsonReader.text;
import static java.util.Objects.requireNonNull;

import io.tva.engine.correction.Revision;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.engine.value.MalformedDataException;
import io.tva.gremlin.time.Times;
import io.tva.io.history.Tally;
import io.tva.io.report.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/**
 * Replays what {@link HistoryExport} wrote, with a commit for each version. In an empty store the result is an exact copy.
 * In any other it is new knowledge: it is recorded now, and can have no corrections, which refer to the file's own commits.
 */
public final class HistoryImport {
    private static final ObjectMapper TREES = new ObjectMapper();
    private static final Set<String> HEADER =
            Set.of("format", "formatVersion", "changes", "baseline", "indexes", "tags");
    private static final long CLOCK_SKEW = 60 * Micros.PER_SECOND;
    private static final Set<String> NONE = Set.of("version", "time", "recorded", "user", "info", "change");
    private static final Set<String> REMOVED = with(NONE, "type", "id");
    private static final Set<String> RESTATED = with(REMOVED, "keys");
    private static final Set<String> CORRECTED = with(REMOVED, RevisionJson.FIELDS.toArray(String[]::new));
    private static final Set<String> UPDATED = with(REMOVED, "properties", "unset");
    private static final Map<ElementKind, Set<String>> ADDED = Map.of(
            ElementKind.VARIABLE, with(REMOVED, "properties"),
            ElementKind.VERTEX, with(REMOVED, "properties", "label"),
            ElementKind.EDGE, with(REMOVED, "properties", "label", "from", "to"));

    private final JsonFile file;
    private final Batch batch;
    private final boolean isCopy;
    private final Tally tally;
    private final Consumer<String> warnings;
    private final HistoryCatalog catalog = new HistoryCatalog();
    private List<Revision> revisions = new ArrayList<>();
    private boolean isUnedited;
    private boolean keepsEveryCommit;
    private @Nullable Transaction transaction;
    private long version;
    private long time;
    private boolean renumbered;

    public HistoryImport(JsonFile file, Batch batch, Tally tally, Consumer<String> warnings) {
        this.isCopy = batch.snapshot().version() == 0;
        this.file = file;
        this.batch = batch;
        this.tally = tally;
        this.warnings = warnings;
    }

    /** Replays the whole file, and leaves committing the batch to the caller. Returns what its header defines. */
    public HistoryCatalog run() {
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
        return catalog;
    }

    private void readHeader(JsonNode header) {
        if (!header.path("format").asText().equals(HistoryExport.FORMAT)) {
            throw new IllegalArgumentException("a history starts with the line {\"format\":\"" + HistoryExport.FORMAT
                    + "\",\"formatVersion\":" + HistoryExport.FORMAT_VERSION + "}");
        }
        long formatVersion = whole(header, "formatVersion");
        if (formatVersion < 1 || formatVersion > HistoryExport.FORMAT_VERSION) {
            throw new IllegalArgumentException("this release reads format versions 1 and 2, not " + formatVersion
                    + "; import it with the release that wrote it");
        }
        allowOnly(header, HEADER);
        catalog.read(header);
        catalog.numbered(0, batch.snapshot().version());
        isUnedited = header.has("changes");
        keepsEveryCommit = isCopy && formatVersion > 1;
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
        if (line.has("user")) {
            tx.user(text(line.get("user")));
        }
        if (line.has("recorded")) {
            record(tx, Times.toMicros("recorded", text(line.get("recorded"))));
        }
        switch (text(required(line, "change"))) {
            case "none" -> allowOnly(line, NONE);
            case "corrected" -> correct(line, tx);
            default -> change(line, tx);
        }
        tally.countRow(time);
    }

    private void record(Transaction tx, long recorded) {
        // A store's recorded times never decrease, so one in the future would stick to all later commits.
        if (recorded > Micros.of(Instant.now()) + CLOCK_SKEW) {
            throw new IllegalArgumentException("the commit was recorded at " + Micros.format(recorded)
                    + ", more than a minute ahead of this machine's clock");
        }
        if (isCopy) {
            tx.recorded(recorded);
        }
    }

    private void correct(JsonNode line, Transaction tx) {
        allowOnly(line, CORRECTED);
        if (!keepsEveryCommit || !isUnedited) {
            throw new IllegalArgumentException(
                    "a history with corrections can be imported only whole and unedited, into a"
                            + " new store; to add it to another graph, export it with --history as Parquet, and import those tables");
        }
        revisions.add(RevisionJson.read(
                line, kind(text(required(line, "type"))), tx.committed().names()));
    }

    private void change(JsonNode line, Transaction tx) {
        ElementKind kind = kind(text(required(line, "type")));
        Object id = id(line, "id");
        switch (text(required(line, "change"))) {
            case "restated" -> {
                allowOnly(line, RESTATED);
                IntStream.Builder keys = IntStream.builder();
                TypedJsonReader.items(required(line, "keys"))
                        .forEach(key -> keys.add(tx.committed().names().intern(checkName(text(key)))));
                revisions.add(new Revision.Restate(
                        kind, living(tx, kind, id), keys.build().toArray()));
            }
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
                throw new IllegalArgumentException("the change " + Words.quote(line.get("change"))
                        + " is not added, updated, removed, restated, corrected or none");
        }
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
            revisions = new ArrayList<>();
            if (isCopy) {
                transaction.recorded(time);
            }
            if (keepsEveryCommit) {
                transaction.copyRevisions(List.of());
            }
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
        if (!revisions.isEmpty()) {
            transaction.copyRevisions(revisions);
        }
        long committed = commitOrRefuse(transaction);
        tally.countCommit(committed);
        catalog.numbered(version, committed == 0 ? batch.snapshot().version() : committed);
        if (committed != version && !renumbered) {
            renumbered = true;
            warnings.accept("version numbers differ from those in " + file.name() + ": its version " + version
                    + (committed == 0 ? " changes nothing" : " is " + committed + " here"));
        }
    }

    private long commitOrRefuse(Transaction tx) {
        try {
            return tx.commit();
        } catch (TvaException e) {
            if (e.getCause() instanceof MalformedDataException) {
                throw new IllegalArgumentException(
                        "the corrections of version " + version
                                + " do not fit the versions before it; export the history again, and import it unedited",
                        e);
            }
            throw e;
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

    static Object id(JsonNode line, String field) {
        Object id = TypedJsonReader.value(required(line, field));
        if (id == null) {
            throw new IllegalArgumentException("the field '" + field + "' is null");
        }
        return Ids.require(id);
    }

    static long whole(JsonNode object, String field) {
        JsonNode number = required(object, field);
        if (!number.isIntegralNumber() || !number.canConvertToLong()) {
            throw new IllegalArgumentException("the field '" + field + "' is no whole number: " + Words.quote(number));
        }
        return number.longValue();
    }

    static ElementKind kind(String type) {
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
