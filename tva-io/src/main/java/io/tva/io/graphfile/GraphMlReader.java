package io.tva.io.graphfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML, as TinkerPop, NetworkX, Gephi, Neo4j's APOC and yEd write it. TinkerPop's reader is not used, since it
 * commits as it goes and silently ignores defaults and undeclared keys.
 */
final class GraphMlReader {
    private static final Set<String> KNOWN_ATTRIBUTES = Set.of("id", "source", "target", "directed");

    private final XmlDocument xml;
    private final GraphFile.Options options;
    private final GraphContent content;
    /** The keys by id. An id can have several declarations, such as one for nodes and one for edges. */
    private final Map<String, List<GraphMlKey>> keys = new HashMap<>();

    private final List<GraphMlKey> keysWithDefaults = new ArrayList<>();
    private final Set<String> undeclared = new HashSet<>();
    private final Set<String> unusedLabelKeys;
    private final ApocLabels apoc = new ApocLabels();

    GraphMlReader(XmlDocument xml, GraphFile.Options options, GraphContent content) {
        this.xml = xml;
        this.options = options;
        this.content = content;
        this.unusedLabelKeys = new LinkedHashSet<>(options.labelKeys());
    }

    /** Reads the children of the root element. */
    void read() throws XMLStreamException {
        for (int graphs = 0; xml.nextChild(); ) {
            if (xml.name().equals("key")) {
                readKey();
            } else if (xml.name().equals("graph")) {
                if (++graphs > 1) {
                    xml.warn("the file has several graphs, which are read as one");
                }
                readGraph();
            } else {
                xml.leaveOut();
            }
        }
        xml.refuseUnused(unusedLabelKeys);
        content.replaceAll(apoc::withTypeFromData);
    }

    private void readKey() throws XMLStreamException {
        String id = xml.required("id");
        if (undeclared.contains(id)) {
            throw new IllegalArgumentException("key " + Words.quote(id) + " is declared after its use; move it up");
        }
        String name = requireNonNullElse(xml.attribute("attr.name"), id);
        String type = requireNonNullElse(xml.attribute("attr.type"), "string").toLowerCase(Locale.ROOT);
        String domain = requireNonNullElse(xml.attribute("for"), "all");
        // Neo4j marks a list with attr.list, and writes its value as JSON text.
        type = xml.attribute("attr.list") == null ? type : "list";
        String fallback = null;
        while (xml.nextChild()) {
            if (xml.name().equals("default")) {
                fallback = xml.text();
            } else {
                xml.leaveOut();
            }
        }
        GraphMlKey key = new GraphMlKey(id, name, type, domain, fallback);
        if (!key.isOfKnownType()) {
            xml.warn("key " + Words.quote(name) + " is of type " + Words.quote(type) + ", and read as text");
        }
        keys.computeIfAbsent(id, unused -> new ArrayList<>()).add(key);
        if (fallback != null) {
            keysWithDefaults.add(key);
        }
    }

    private void readGraph() throws XMLStreamException {
        boolean undirected = "undirected".equals(xml.attribute("edgedefault"));
        Map<String, Object> variables = new LinkedHashMap<>();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> readElement(ElementKind.VERTEX, xml.required("id"), null, null);
                case "edge" -> {
                    String directed = xml.attribute("directed");
                    if (directed == null ? undirected : directed.equals("false")) {
                        xml.warn(GraphContent.UNDIRECTED);
                    }
                    String id = options.keepsEdgeIds() ? xml.attribute("id") : null;
                    readElement(ElementKind.EDGE, id, xml.required("source"), xml.required("target"));
                }
                case "data" -> readData(key(xml.required("key"), "graph"), variables, new ArrayList<>());
                case "hyperedge" ->
                    throw new IllegalArgumentException(
                            "a property graph has no hyperedges; replace each by a node with edges");
                default -> xml.leaveOut();
            }
        }
        variables.forEach((name, value) -> content.addVariable(xml.line(), name, value));
    }

    private void readElement(ElementKind kind, @Nullable String id, @Nullable String from, @Nullable String to)
            throws XMLStreamException {
        long line = xml.line();
        String domain = xml.name();
        String labelAttribute = ApocLabels.attribute(kind);
        String apocLabels = xml.attribute(labelAttribute);
        xml.leaveOutAttributesBut(name -> KNOWN_ATTRIBUTES.contains(name) || name.equals(labelAttribute));
        Map<String, Object> properties = new LinkedHashMap<>();
        Map<String, Object> labels = new LinkedHashMap<>(2);
        List<GraphMlKey> given = new ArrayList<>();
        List<String> captions = new ArrayList<>();
        while (xml.nextChild()) {
            if (xml.name().equals("data")) {
                GraphMlKey key = key(xml.required("key"), domain);
                given.add(key);
                readData(key, isLabel(key, kind) ? labels : properties, captions);
            } else if (xml.name().equals("graph")) {
                xml.warn("nested graphs are read as part of the outer one, without their nesting");
                readGraph();
            } else {
                xml.leaveOut();
            }
        }
        try {
            addDefaults(kind, domain, given, labels, properties);
            String label = label(domain, labels);
            if (label == null) {
                label = content.firstLabel(kind, line, apoc.take(kind, apocLabels, properties), properties);
            } else if (apocLabels != null) {
                content.warn(line, "the attribute '" + labelAttribute + "' of <" + domain + "> is left out");
            }
            captions.stream().limit(1).forEach(caption -> addCaption(caption, properties));
            content.add(new GraphContent.Item(kind, line, id, label, from, to, properties));
        } catch (IllegalArgumentException e) {
            throw Refusal.at(xml.file(), line, String.valueOf(e.getMessage()), e);
        }
    }

    private void addDefaults(
            ElementKind kind,
            String domain,
            List<GraphMlKey> given,
            Map<String, Object> labels,
            Map<String, Object> properties) {
        for (GraphMlKey key : keysWithDefaults) {
            Object value = key.isFor(domain) && !given.contains(key) ? key.value(requireNonNull(key.fallback())) : null;
            if (value != null) {
                (isLabel(key, kind) ? labels : properties).putIfAbsent(key.name(), value);
            }
        }
    }

    private static @Nullable String label(String domain, Map<String, Object> labels) {
        if (labels.size() > 1) {
            throw new IllegalArgumentException("the " + domain + " has a label under each of " + labels.keySet());
        }
        return labels.values().stream()
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private static void addCaption(String caption, Map<String, Object> properties) {
        if (!caption.equals(properties.get("name"))) {
            properties.putIfAbsent(properties.containsKey("name") ? "caption" : "name", caption);
        }
    }

    private boolean isLabel(GraphMlKey key, ElementKind kind) {
        if (options.labelKeys().contains(key.name())) {
            unusedLabelKeys.remove(key.name());
            return true;
        }
        // TinkerPop marks the label by the key's id. Other programs generate their own ids, so there the key's name
        // counts.
        String usual = kind == ElementKind.VERTEX ? "labelV" : "labelE";
        return usual.equals(keys.containsKey(usual) ? key.id() : key.name());
    }

    private GraphMlKey key(String id, String domain) {
        List<GraphMlKey> declared = keys.getOrDefault(id, List.of());
        for (GraphMlKey key : declared) {
            if (key.isFor(domain)) {
                return key;
            }
        }
        if (!declared.isEmpty()) {
            return declared.get(0);
        }
        // APOC does not always declare the keys of its labels.
        if (undeclared.add(id) && !id.matches("label[VEs]?")) {
            xml.warn("key " + Words.quote(id) + " is not declared, and read as text");
        }
        return new GraphMlKey(id, id, "string", domain, null);
    }

    private void readData(GraphMlKey key, Map<String, Object> into, List<String> captions) throws XMLStreamException {
        int before = captions.size();
        String text = xml.textOr(() -> Optional.ofNullable(Captions.within(xml)).ifPresent(captions::add));
        if (text == null) {
            xml.warn("data under key " + Words.quote(key.name()) + " is XML, such as a drawing, and left out"
                    + (captions.size() > before ? " but for its first caption, which is the property 'name'" : ""));
            return;
        }
        Object value = key.value(text);
        if (value != null && into.put(key.name(), value) != null) {
            throw new IllegalArgumentException("a second value for " + Words.quote(key.name()) + "; remove one");
        }
    }
}
