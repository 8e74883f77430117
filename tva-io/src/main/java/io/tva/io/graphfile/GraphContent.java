package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Limits;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.StoredIds;
import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a GraphML or GraphSON file, held in memory. They form one commit, which has to fit in memory anyway.
 */
public final class GraphContent {
    /**
     * An element as the file has it.
     *
     * @param from an edge's source vertex, and otherwise null; {@code to} likewise
     * @param properties in the form that the store takes
     */
    record Item(
            ElementKind kind,
            long line,
            @Nullable Object id,
            @Nullable String label,
            @Nullable Object from,
            @Nullable Object to,
            Map<String, Object> properties) {}

    private final String file;
    private final @Nullable String defaultLabel;
    private final Consumer<String> warnings;
    private final Set<String> warned = new HashSet<>();
    private final List<Item> items = new ArrayList<>();
    private final Map<ElementKind, Map<Object, Item>> byId = new EnumMap<>(ElementKind.class);

    GraphContent(String file, @Nullable String defaultLabel, Consumer<String> warnings) {
        this.file = file;
        this.defaultLabel = defaultLabel;
        this.warnings = warnings;
    }

    /**
     * @throws IllegalArgumentException if the element has an invalid label, key or id, or the file already used its id
     */
    void add(Item item) {
        if (item.label() != null) {
            checkName("label", item.label());
        }
        item.properties().keySet().forEach(key -> checkName("key", key));
        if (item.id() != null) {
            Item earlier = ids(item.kind()).putIfAbsent(Ids.key(Ids.require(item.id())), item);
            if (earlier != null) {
                throw new IllegalArgumentException(item.kind() + " " + Words.quote(item.id()) + " is also on line "
                        + earlier.line()
                        + (item.kind() == ElementKind.EDGE ? "; --id none gives GraphML's edges new ids" : ""));
            }
        }
        items.add(item);
    }

    @Nullable
    Item find(ElementKind kind, Object id) {
        return ids(kind).get(Ids.key(id));
    }

    private Map<Object, Item> ids(ElementKind kind) {
        return byId.computeIfAbsent(kind, unused -> new HashMap<>());
    }

    static String checkName(String what, String name) {
        if (name.isEmpty() || name.startsWith("~")) {
            throw new IllegalArgumentException(
                    Words.quote(name) + " is no " + what + ": a " + what + " is not empty, and does not start with ~");
        }
        return Limits.checkName(what, name);
    }

    /** Gives each distinct warning once, with the first line that it applies to. */
    void warn(long line, String warning) {
        if (warned.add(warning)) {
            warnings.accept(file + ", line " + line + ": " + warning);
        }
    }

    /**
     * For GraphML, whose ids are all text: converts them to longs if every one is a plain whole number, as in tables.
     */
    void settleTextIds(Snapshot stored) {
        boolean longVertices = areLongs(items.stream()
                .flatMap(item ->
                        item.kind() == ElementKind.VERTEX ? Stream.of(item.id()) : Stream.of(item.from(), item.to())));
        boolean longEdges = areLongs(ids(ElementKind.EDGE).keySet().stream());
        items.replaceAll(item -> item.kind() == ElementKind.VARIABLE
                ? item
                : new Item(
                        item.kind(),
                        item.line(),
                        settle(
                                item.id(),
                                item.kind() == ElementKind.EDGE ? longEdges : longVertices,
                                item.kind(),
                                stored),
                        item.label(),
                        settle(item.from(), longVertices, ElementKind.VERTEX, stored),
                        settle(item.to(), longVertices, ElementKind.VERTEX, stored),
                        item.properties()));
    }

    private static boolean areLongs(Stream<? extends @Nullable Object> ids) {
        return ids.allMatch(id -> id == null || Numbers.isPlainLong(id.toString()));
    }

    private static @Nullable Object settle(@Nullable Object id, boolean isLong, ElementKind kind, Snapshot stored) {
        return id == null ? null : new StoredIds(stored, kind).resolve(isLong ? Long.valueOf(id.toString()) : id);
    }

    public int size() {
        return items.size();
    }

    /** The highest id of an edge that a generated id could collide with, or -1. */
    public long highestEdgeId() {
        return items.stream()
                .filter(item -> item.kind() == ElementKind.EDGE)
                .mapToLong(item -> item.id() instanceof Number id ? id.longValue() : -1)
                .filter(id -> id < Ids.GENERATED_BELOW)
                .max()
                .orElse(-1);
    }

    /** The elements as events at one time, edges last. */
    public Events at(long time) {
        items.sort(Comparator.comparing(item -> item.kind() == ElementKind.EDGE));
        Iterator<Item> remaining = items.iterator();
        return () -> remaining.hasNext() ? event(remaining.next(), time) : null;
    }

    private Event event(Item item, long time) {
        List<String> keys = List.copyOf(item.properties().keySet());
        return new Event(
                new Event.Source(
                        file, item.kind(), keys, HistoryWriter.VERTEX_LABEL, HistoryWriter.VERTEX_LABEL, false),
                item.line(),
                time,
                Event.UNSTATED,
                item.id(),
                item.label() == null && item.kind() != ElementKind.VARIABLE ? defaultLabel : item.label(),
                item.from(),
                item.to(),
                new ArrayList<>(item.properties().values()));
    }
}
