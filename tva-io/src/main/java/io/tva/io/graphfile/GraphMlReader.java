package io.tva.io.graphfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.element.TvaVariables;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML. TinkerPop's reader is not used, since it commits as it goes and silently ignores defaults and
 * undeclared keys.
 */
final class GraphMlReader {
    private static final Set<String> KNOWN_ATTRIBUTES = Set.of("id", "source", "target", "directed");

    private final TextFile file;
    private final GraphFile.Options options;
    private final GraphContent content;
    /** The keys by id. An id can have several declarations, such as one for nodes and one for edges. */
    private final Map<String, List<GraphMlKey>> keys = new HashMap<>();

    private final List<GraphMlKey> keysWithDefaults = new ArrayList<>();
    private final Set<String> undeclared = new HashSet<>();
    private final Set<String> unusedLabelKeys;
    private long line = 1;
    private int graphs;

    GraphMlReader(TextFile file, GraphFile.Options options, GraphContent content) {
        this.file = file;
        this.options = options;
        this.content = content;
        this.unusedLabelKeys = new LinkedHashSet<>(options.labelKeys());
    }

    void read() {
        String name = file.input().name();
        try (Reader text = file.open("Reading")) {
            readDocument(new XmlCursor(text));
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw file.input().unreadable(cause);
            }
            String problem = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            long at = e.getLocation() == null ? line : e.getLocation().getLineNumber();
            throw Refusal.at(name, at, "this is not well-formed XML: " + Words.printable(problem), e);
        } catch (IllegalArgumentException e) {
            throw Refusal.at(name, line, String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw file.input().unreadable(e);
        }
        if (!unusedLabelKeys.isEmpty()) {
            throw new Refusal("--label-column names "
                    + Words.quote(unusedLabelKeys.iterator().next()) + ", but " + name + " has no data under that key");
        }
    }

    private void readDocument(XmlCursor xml) throws XMLStreamException {
        if (!nextChild(xml) || !xml.name().equals("graphml")) {
            throw new IllegalArgumentException("this is XML, but not GraphML, which starts with <graphml>");
        }
        while (nextChild(xml)) {
            if (xml.name().equals("key")) {
                readKey(xml);
            } else if (xml.name().equals("graph")) {
                if (++graphs > 1) {
                    content.warn(line, "the file has several graphs, which are read as one");
                }
                readGraph(xml);
            } else {
                leaveOut(xml);
            }
        }
        // Reads past the root element, so that the parser reports any trailing content.
        nextChild(xml);
    }

    private boolean nextChild(XmlCursor xml) throws XMLStreamException {
        boolean found = xml.nextChild();
        line = xml.line();
        return found;
    }

    private void readKey(XmlCursor xml) throws XMLStreamException {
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
        while (nextChild(xml)) {
            if (xml.name().equals("default")) {
                fallback = xml.text();
            } else {
                leaveOut(xml);
            }
        }
        GraphMlKey key = new GraphMlKey(id, name, type, domain, fallback);
        if (!key.isOfKnownType()) {
            content.warn(line, "key " + Words.quote(name) + " is of type " + Words.quote(type) + ", and read as text");
        }
        keys.computeIfAbsent(id, unused -> new ArrayList<>()).add(key);
        if (fallback != null) {
            keysWithDefaults.add(key);
        }
    }

    private void readGraph(XmlCursor xml) throws XMLStreamException {
        boolean undirected = "undirected".equals(xml.attribute("edgedefault"));
        Map<String, Object> variables = new LinkedHashMap<>();
        while (nextChild(xml)) {
            switch (xml.name()) {
                case "node" -> readElement(xml, ElementKind.VERTEX, xml.required("id"), null, null);
                case "edge" -> {
                    String directed = xml.attribute("directed");
                    if (directed == null ? undirected : directed.equals("false")) {
                        content.warn(
                                line, "undirected edges run from source to target; both() follows them either way");
                    }
                    String id = options.keepsEdgeIds() ? xml.attribute("id") : null;
                    readElement(xml, ElementKind.EDGE, id, xml.required("source"), xml.required("target"));
                }
                case "data" -> readData(xml, key(xml.required("key"), "graph"), variables);
                case "hyperedge" ->
                    throw new IllegalArgumentException(
                            "a property graph has no hyperedges; replace each by a node with edges");
                default -> leaveOut(xml);
            }
        }
        variables.forEach((name, value) -> content.add(new GraphContent.Item(
                ElementKind.VARIABLE, line, name, null, null, null, Map.of(TvaVariables.VALUE, value))));
    }

    private void readElement(
            XmlCursor xml, ElementKind kind, @Nullable String id, @Nullable String from, @Nullable String to)
            throws XMLStreamException {
        long start = line;
        String domain = xml.name();
        for (String attribute : xml.attributeNames()) {
            if (!KNOWN_ATTRIBUTES.contains(attribute)) {
                content.warn(line, "the attribute " + Words.quote(attribute) + " of <" + domain + "> is left out");
            }
        }
        Map<String, Object> properties = new LinkedHashMap<>();
        Map<String, Object> labels = new LinkedHashMap<>(2);
        List<GraphMlKey> given = new ArrayList<>();
        while (nextChild(xml)) {
            if (xml.name().equals("data")) {
                GraphMlKey key = key(xml.required("key"), domain);
                given.add(key);
                readData(xml, key, isLabel(key, kind) ? labels : properties);
            } else if (xml.name().equals("graph")) {
                content.warn(line, "nested graphs are read as part of the outer one, without their nesting");
                readGraph(xml);
            } else {
                leaveOut(xml);
            }
        }
        line = start;
        for (GraphMlKey key : keysWithDefaults) {
            Object value = key.isFor(domain) && !given.contains(key) ? key.value(requireNonNull(key.fallback())) : null;
            if (value != null) {
                (isLabel(key, kind) ? labels : properties).putIfAbsent(key.name(), value);
            }
        }
        if (labels.size() > 1) {
            throw new IllegalArgumentException("the " + domain + " has a label under each of " + labels.keySet());
        }
        String label = labels.values().stream()
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
        content.add(new GraphContent.Item(kind, start, id, label, from, to, properties));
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
        if (undeclared.add(id) && !id.matches("label[VE]")) {
            content.warn(line, "key " + Words.quote(id) + " is not declared, and read as text");
        }
        return new GraphMlKey(id, id, "string", domain, null);
    }

    private void readData(XmlCursor xml, GraphMlKey key, Map<String, Object> into) throws XMLStreamException {
        String text = xml.text();
        if (text == null) {
            content.warn(
                    line, "data under key " + Words.quote(key.name()) + " is XML, such as a drawing, and left out");
            return;
        }
        Object value = key.value(text);
        if (value != null && into.put(key.name(), value) != null) {
            throw new IllegalArgumentException("a second value for " + Words.quote(key.name()) + "; remove one");
        }
    }

    private void leaveOut(XmlCursor xml) throws XMLStreamException {
        if (!xml.name().equals("desc")) {
            content.warn(line, "<" + Words.printable(xml.name()) + "> is left out");
        }
        xml.text();
    }
}
