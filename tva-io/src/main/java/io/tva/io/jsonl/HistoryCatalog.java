package io.tva.io.jsonl;

import static io.tva.io.jsonl.TypedJsonReader.checkName;
import static io.tva.io.jsonl.TypedJsonReader.required;
import static io.tva.io.jsonl.TypedJsonReader.text;
import static java.util.Objects.requireNonNull;

import io.tva.engine.Store;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Limits;
import io.tva.io.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;

/** What a store has beside its versions, as the header of a history lists it. */
public final class HistoryCatalog {
    private final List<IndexDefinition> indexes = new ArrayList<>();
    private final Map<String, Long> tags = new LinkedHashMap<>();

    /** For each version of the file that has a tag: its number in the store, once it has been committed. */
    private final Map<Long, Optional<Long>> taggedVersions = new HashMap<>();

    /** With the tags of the versions that a history has. */
    public static HistoryCatalog of(Store store, Snapshot history) {
        HistoryCatalog catalog = new HistoryCatalog();
        catalog.indexes.addAll(store.indexes().definitions());
        store.tags().list().stream()
                .filter(tag -> tag.version() >= history.horizon().version() && tag.version() <= history.version())
                .forEach(tag -> catalog.tags.put(tag.name(), tag.version()));
        return catalog;
    }

    void write(JsonGenerator json) throws IOException {
        if (!indexes.isEmpty()) {
            json.writeArrayFieldStart("indexes");
            for (IndexDefinition index : indexes) {
                json.writeStartObject();
                json.writeStringField("key", index.key());
                json.writeStringField("type", index.kind().toString());
                if (index.unique()) {
                    json.writeBooleanField("unique", true);
                }
                if (index.label() != null) {
                    json.writeStringField("label", index.label());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        if (!tags.isEmpty()) {
            json.writeFieldName("tags");
            new TypedJsonWriter(json).writeFields(tags);
        }
    }

    void read(JsonNode header) {
        for (JsonNode index : TypedJsonReader.items(header.path("indexes"))) {
            ElementKind kind = HistoryImport.kind(text(required(index, "type")));
            if (kind == ElementKind.VARIABLE) {
                throw new IllegalArgumentException("an index is of type vertex or edge");
            }
            TypedJsonReader.allowOnly(index, Set.of("key", "type", "unique", "label"));
            if (index.has("unique") && !index.get("unique").isBoolean()) {
                throw new IllegalArgumentException("an index's field 'unique' is true or false");
            }
            indexes.add(new IndexDefinition(
                    kind,
                    Limits.checkName("key", checkName(text(required(index, "key")))),
                    index.path("unique").asBoolean(),
                    index.has("label") ? Limits.checkName("label", text(index.get("label"))) : null));
        }
        for (Map.Entry<String, JsonNode> tag : TypedJsonReader.entries(header.path("tags"))) {
            long version = HistoryImport.whole(header.get("tags"), tag.getKey());
            tags.put(tag.getKey(), version);
            taggedVersions.put(version, Optional.empty());
        }
    }

    /** Notes the number that a version of the file has in the store. */
    void numbered(long inFile, long inStore) {
        taggedVersions.replace(inFile, Optional.of(inStore));
    }

    public List<IndexDefinition> indexes() {
        return indexes;
    }

    /** Defines it all in a store. The history has been committed by now, so what does not fit that store is a warning. */
    public void define(Store store, Consumer<String> warnings) {
        for (IndexDefinition index : indexes) {
            try {
                store.indexes().create(index);
            } catch (DuplicateKeyException | IllegalArgumentException e) {
                warnings.accept(
                        "the unique index on " + Words.quote(index.key()) + " was not created: " + e.getMessage());
            }
        }
        tags.forEach((name, version) -> {
            try {
                store.tags()
                        .create(
                                name,
                                requireNonNull(taggedVersions.get(version))
                                        .orElseThrow(() ->
                                                new IllegalArgumentException("The file has no version " + version)));
            } catch (IllegalArgumentException e) {
                warnings.accept("the tag " + Words.quote(name) + " was not created: " + e.getMessage());
            }
        });
    }
}
