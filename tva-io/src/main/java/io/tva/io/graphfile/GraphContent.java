package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Limits;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.element.TvaVariables;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.StoredIds;
import io.tva.io.report.Refusal;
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
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The elements of a graph file, held in memory. Most such files form one commit, which has to fit in memory anyway. */
public final class GraphContent {
    static final String UNDIRECTED = "undirected edges run from source to target; both() follows them either way";

    /**
     * When a version of an element holds, in epoch microseconds.
     *
     * @param keys those that the element ever has; any that this version lacks is removed
     */
    record Dates(long start, long end, List<String> keys) {}

    /**
     * An element as the file has it.
     *
     * @param from an edge's source vertex, and otherwise null; {@code to} likewise
     * @param properties in the form that the store takes
     * @param dates null if the file has no times
     */
    record Item(
            ElementKind kind,
            long line,
            @Nullable Object id,
            @Nullable String label,
            @Nullable Object from,
            @Nullable Object to,
            Map<String, Object> properties,
            @Nullable Dates dates) {
        Item(
                ElementKind kind,
                long line,
                @Nullable Object id,
                @Nullable String label,
                @Nullable Object from,
                @Nullable Object to,
                Map<String, Object> properties) {
            this(kind, line, id, label, from, to, properties, null);
        }

        Item withIds(@Nullable Object newId, @Nullable Object newFrom, @Nullable Object newTo) {
            return new Item(kind, line, newId, label, newFrom, newTo, properties, dates);
        }
    }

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
        checkNames(item);
        if (item.id() != null) {
            Item earlier = ids(item.kind()).putIfAbsent(Ids.key(Ids.require(item.id())), item);
            if (earlier != null) {
                throw new IllegalArgumentException(item.kind() + " " + Words.quote(item.id()) + " is also on line "
                        + earlier.line()
                        + (item.kind() == ElementKind.EDGE ? "; --id none gives the edges new ids" : ""));
            }
        }
        items.add(item);
    }

    /** Adds the versions of one element, oldest first. */
    void addVersions(List<Item> versions) {
        versions.stream().limit(1).forEach(this::add);
        versions.stream().skip(1).forEach(later -> items.add(checkNames(later)));
    }

    void addVariable(long line, String name, Object value) {
        add(new Item(ElementKind.VARIABLE, line, name, null, null, null, Map.of(TvaVariables.VALUE, value)));
    }

    private static Item checkNames(Item item) {
        if (item.label() != null) {
            checkName("label", item.label());
        }
        item.properties().keySet().forEach(key -> checkName("key", key));
        return item;
    }

    /** Returns the first of an element's labels, or null, and puts any others among its properties. */
    @Nullable
    String firstLabel(ElementKind kind, long line, List<String> given, Map<String, Object> properties) {
        List<String> labels = given.stream()
                .map(String::strip)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
        if (labels.size() > 1) {
            warn(line, "of several labels, the first is the label, and the others are the property 'labels'");
            List<String> others = labels.subList(1, labels.size());
            // Only a vertex can have several values under one key.
            Object value = kind != ElementKind.VERTEX
                    ? new ArrayList<>(others)
                    : others.size() == 1
                            ? others.get(0)
                            : new PropertyList(others.stream()
                                    .map(label -> new PropertyList.Entry(null, label, Map.of()))
                                    .toList());
            if (properties.put("labels", value) != null) {
                throw new IllegalArgumentException(
                        "the " + kind + " has several labels, and a property 'labels' too; rename that");
            }
        }
        return labels.isEmpty() ? null : labels.get(0);
    }

    void replaceAll(UnaryOperator<Item> change) {
        items.replaceAll(change);
    }

    static void refuseUnusedLabelKeys(Set<String> unused, String file) {
        if (!unused.isEmpty()) {
            throw new Refusal("--label-column names "
                    + Words.quote(unused.iterator().next()) + ", but " + file + " has no data under that key");
        }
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
     * For a format whose ids have no types: converts them to longs if every one is a plain whole number, as in tables.
     */
    void settleTextIds(Snapshot stored) {
        boolean longVertices = areLongs(items.stream()
                .flatMap(item ->
                        item.kind() == ElementKind.VERTEX ? Stream.of(item.id()) : Stream.of(item.from(), item.to())));
        boolean longEdges = areLongs(ids(ElementKind.EDGE).keySet().stream().filter(id -> !(id instanceof UUID)));
        items.replaceAll(item -> item.kind() == ElementKind.VARIABLE
                ? item
                : item.withIds(
                        settle(
                                item.id(),
                                item.kind() == ElementKind.EDGE ? longEdges : longVertices,
                                item.kind(),
                                stored),
                        settle(item.from(), longVertices, ElementKind.VERTEX, stored),
                        settle(item.to(), longVertices, ElementKind.VERTEX, stored)));
    }

    private static boolean areLongs(Stream<? extends @Nullable Object> ids) {
        return ids.allMatch(id -> id == null || Numbers.isPlainLong(id.toString()));
    }

    private static @Nullable Object settle(@Nullable Object id, boolean isLong, ElementKind kind, Snapshot stored) {
        return id == null || id instanceof UUID
                ? id
                : new StoredIds(stored, kind).resolve(isLong ? Long.valueOf(id.toString()) : id.toString());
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

    /** Whether the file gave its elements periods of their own. */
    public boolean isDated() {
        return items.stream().anyMatch(item -> item.dates() != null);
    }

    /** The elements as events in order of time, and edges last at each time. Those that have no dates get this time. */
    public Events at(long time) {
        items.sort(Comparator.<Item>comparingLong(
                        item -> item.dates() == null ? time : item.dates().start())
                .thenComparing(item -> item.kind() == ElementKind.EDGE));
        Iterator<Item> remaining = items.iterator();
        return () -> remaining.hasNext() ? event(remaining.next(), time) : null;
    }

    private Event event(Item item, long time) {
        Dates dates = item.dates();
        List<String> keys = dates == null ? List.copyOf(item.properties().keySet()) : dates.keys();
        List<@Nullable Object> values = new ArrayList<>();
        keys.forEach(key -> values.add(item.properties().get(key)));
        return new Event(
                new Event.Source(
                        file, item.kind(), keys, HistoryWriter.VERTEX_LABEL, HistoryWriter.VERTEX_LABEL, dates != null),
                item.line(),
                dates == null ? time : dates.start(),
                dates == null ? Event.UNSTATED : dates.end(),
                item.id(),
                item.label() == null && item.kind() != ElementKind.VARIABLE ? defaultLabel : item.label(),
                item.from(),
                item.to(),
                values);
    }
}
