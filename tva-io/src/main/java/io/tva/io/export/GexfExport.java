package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.io.export.FlatGraph.Item;
import io.tva.io.parquet.FieldType;
import io.tva.io.xml.XmlWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes GEXF 1.3. In a history, an id's lives are its spells, and a key that ever changes has a period on each value, so
 * that Gephi's timeline can play it.
 */
final class GexfExport {
    private static final String NAMESPACE = "http://gexf.net/1.3";
    private static final Map<FieldType, String> TYPES = Map.of(
            FieldType.BOOLEAN, "boolean",
            FieldType.BYTE, "byte",
            FieldType.SHORT, "short",
            FieldType.INT, "integer",
            FieldType.LONG, "long",
            FieldType.FLOAT, "float",
            FieldType.DOUBLE, "double",
            FieldType.DECIMAL, "bigdecimal");

    /** The label's place among the keys. No property can have this name. */
    private static final String LABEL = "~label";

    private static final String WEIGHT = "weight";

    private static final class Attribute {
        final KeyType values = new KeyType();
        String id;
        boolean changes;

        Attribute(String id) {
            this.id = id;
        }

        String type() {
            return values.isList() ? "string" : TYPES.getOrDefault(values.type(), "string");
        }
    }

    private final FlatGraph graph;
    private final Losses losses;
    private final Map<ElementKind, Map<String, Attribute>> attributes = new EnumMap<>(ElementKind.class);
    private final XmlWriter xml;

    private GexfExport(FlatGraph graph, Losses losses, XmlWriter xml) {
        this.graph = graph;
        this.losses = losses;
        this.xml = xml;
    }

    static void write(FlatGraph graph, Losses losses, OutputStream out) throws IOException {
        new GexfExport(graph, losses, new XmlWriter(out, NAMESPACE)).write();
    }

    private void write() throws IOException {
        xml.start("gexf", "xmlns", NAMESPACE, "version", "1.3").newLine();
        if (graph.isHistory()) {
            xml.start(
                    "graph",
                    "defaultedgetype",
                    "directed",
                    "mode",
                    "dynamic",
                    "timeformat",
                    "dateTime",
                    "timerepresentation",
                    "interval",
                    "timezone",
                    "UTC");
        } else {
            xml.start("graph", "defaultedgetype", "directed", "mode", "static");
        }
        xml.newLine();
        List<ElementKind> kinds = List.of(ElementKind.VERTEX, ElementKind.EDGE);
        for (ElementKind kind : kinds) {
            attributes.put(kind, examine(kind));
            declare(kind, false);
            declare(kind, true);
        }
        for (ElementKind kind : kinds) {
            boolean retyped = graph.textChangesIds(kind);
            xml.start(tag(kind) + "s").newLine();
            graph.forEachId(kind, "Writing", losses, versions -> writeId(versions, retyped));
            xml.end().newLine();
        }
        xml.end().newLine().finish();
    }

    private Map<String, Attribute> examine(ElementKind kind) throws IOException {
        Map<String, Attribute> found = new LinkedHashMap<>();
        graph.forEachId(kind, "Examining", new Losses(), versions -> {
            Set<String> keys = new LinkedHashSet<>(kind == ElementKind.VERTEX ? List.of(LABEL) : List.of());
            versions.forEach(version -> keys.addAll(version.properties().keySet()));
            for (String key : keys) {
                Attribute attribute = found.computeIfAbsent(key, unused -> new Attribute("a" + found.size()));
                for (Item version : versions) {
                    Object value = value(version, key);
                    attribute.changes |= !Objects.deepEquals(value, value(versions.get(0), key));
                    if (value != null) {
                        attribute.values.add(value);
                    }
                }
            }
        });
        // Gephi knows its weights by this id, and TVA's import its labels.
        Attribute weight = found.get(WEIGHT);
        if (kind == ElementKind.EDGE && weight != null && weight.type().equals("double")) {
            weight.id = WEIGHT;
        }
        if (found.containsKey(LABEL)) {
            found.get(LABEL).id = "labelV";
        }
        return found;
    }

    private static @Nullable Object value(Item version, String key) {
        return key.equals(LABEL) ? version.label() : version.properties().get(key);
    }

    private Map<String, Attribute> attributesOf(ElementKind kind) {
        return requireNonNull(attributes.get(kind));
    }

    private void declare(ElementKind kind, boolean changing) throws IOException {
        List<Map.Entry<String, Attribute>> declared = attributesOf(kind).entrySet().stream()
                .filter(entry -> entry.getValue().changes == changing)
                .toList();
        if (declared.isEmpty()) {
            return;
        }
        xml.start("attributes", "class", tag(kind), "mode", changing ? "dynamic" : "static")
                .newLine();
        for (Map.Entry<String, Attribute> entry : declared) {
            Attribute attribute = entry.getValue();
            String title = entry.getKey().equals(LABEL) ? attribute.id : XmlText.name(entry.getKey());
            xml.start("attribute", "id", attribute.id, "title", title, "type", attribute.type())
                    .end()
                    .newLine();
        }
        xml.end().newLine();
    }

    private static String tag(ElementKind kind) {
        return kind == ElementKind.VERTEX ? "node" : "edge";
    }

    private void writeId(List<Item> versions, boolean retyped) throws IOException {
        Item first = versions.get(0);
        String id = XmlText.name(first.id());
        if (retyped) {
            losses.add("ids have no type, and read back as all numbers or all text", first.kind(), first.id(), null);
        }
        if (first.kind() == ElementKind.VERTEX) {
            Item last = versions.get(versions.size() - 1);
            String caption = last.properties().get("name") instanceof String name
                    ? XmlText.value(name, last, "name", new Losses())
                    : id;
            xml.start("node", "id", id, "label", caption);
            writeBody(versions);
            return;
        }
        // One GEXF edge has one source, target and kind, but an id that is used again may have others.
        Map<List<String>, List<Item>> edges = new LinkedHashMap<>();
        for (Item version : versions) {
            List<String> identity =
                    List.of(String.valueOf(version.from()), String.valueOf(version.to()), version.label());
            edges.computeIfAbsent(identity, unused -> new ArrayList<>()).add(version);
        }
        for (List<Item> edge : edges.values()) {
            Item start = edge.get(0);
            boolean isFirst = start.equals(first);
            if (!isFirst) {
                losses.add(
                        "an edge whose id had other ends or another label before gets its start added to its id",
                        first.kind(),
                        first.id(),
                        null);
            }
            Attribute weights = attributesOf(ElementKind.EDGE).get(WEIGHT);
            Object weight =
                    weights != null && weights.id.equals(WEIGHT) && !weights.changes ? value(start, WEIGHT) : null;
            // Gephi keeps parallel edges apart only if their kinds differ.
            xml.start(
                    "edge",
                    "id",
                    isFirst ? id : id + "@" + Micros.format(start.start()),
                    "source",
                    String.valueOf(start.from()),
                    "target",
                    String.valueOf(start.to()),
                    "kind",
                    XmlText.name(start.label()),
                    "label",
                    start.label(),
                    WEIGHT,
                    weight == null ? null : weight.toString());
            writeBody(edge);
        }
    }

    private void writeBody(List<Item> all) throws IOException {
        List<Item> versions = graph.isHistory() ? withoutInstants(all) : all;
        boolean hasValues = false;
        for (Map.Entry<String, Attribute> attribute :
                attributesOf(all.get(0).kind()).entrySet()) {
            String key = attribute.getKey();
            boolean changes = attribute.getValue().changes;
            for (Item run : changes ? runs(versions, version -> value(version, key)) : versions.subList(0, 1)) {
                Object value = value(run, key);
                if (value != null) {
                    if (!hasValues) {
                        xml.start("attvalues");
                        hasValues = true;
                    }
                    xml.start(
                                    "attvalue",
                                    "for",
                                    attribute.getValue().id,
                                    "value",
                                    text(value, run, key, attribute.getValue()),
                                    "start",
                                    changes ? time(run.start()) : null,
                                    "end",
                                    changes ? time(run.end()) : null)
                            .end();
                }
            }
        }
        if (hasValues) {
            xml.end();
        }
        if (graph.isHistory()) {
            xml.start("spells");
            for (Item life : runs(versions, version -> null)) {
                xml.start("spell", "start", time(life.start()), "end", time(life.end()))
                        .end();
            }
            xml.end();
        }
        xml.end().newLine();
    }

    /**
     * Gephi counts in milliseconds, and two periods of one value that it cannot tell apart are an error there. So a version
     * that starts and ends within one millisecond gives its time to the version after it.
     */
    private List<Item> withoutInstants(List<Item> versions) {
        List<Item> kept = new ArrayList<>();
        for (Item version : versions) {
            Item before = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (before != null && millis(before.start()) == millis(version.start())) {
                losses.add(
                        "versions that the next one replaces within a millisecond are left out",
                        version.kind(),
                        version.id(),
                        null);
                kept.set(kept.size() - 1, during(version, before.start(), version.end()));
            } else {
                kept.add(version);
            }
        }
        return kept;
    }

    private static long millis(long micros) {
        return Math.floorDiv(micros, Micros.PER_MILLI);
    }

    /** Joins the versions that follow each other without a gap and agree in one respect. */
    private static List<Item> runs(List<Item> versions, Function<Item, @Nullable Object> respect) {
        List<Item> runs = new ArrayList<>();
        for (Item version : versions) {
            Item run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (run != null
                    && run.end() == version.start()
                    && Objects.deepEquals(respect.apply(run), respect.apply(version))) {
                runs.set(runs.size() - 1, during(run, run.start(), version.end()));
            } else {
                runs.add(version);
            }
        }
        return runs;
    }

    private static Item during(Item item, long start, long end) {
        return new Item(item.kind(), item.id(), item.label(), item.from(), item.to(), start, end, item.properties());
    }

    private static @Nullable String time(long micros) {
        return micros == FlatGraph.OPEN ? null : Micros.format(micros);
    }

    private String text(Object value, Item item, String key, Attribute attribute) {
        if (key.equals(LABEL)) {
            return XmlText.name(value);
        } else if (attribute.type().equals("string")) {
            String text = value instanceof String own ? own : losses.asText(value, item.kind(), item.id(), key);
            return XmlText.value(text, item, key, losses);
        } else if (value instanceof BigDecimal) {
            return value.toString();
        }
        Object cell = attribute.values.cell(value, item.kind(), item.id(), key, losses);
        return attribute.type().equals("double") ? Double.toString(((Number) cell).doubleValue()) : cell.toString();
    }
}
