package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Writes GraphML, with labels under the keys that TinkerPop reads. If a property's values differ in type, it declares a
 * key for each type. TinkerPop's writer would declare the first value's type for all of them.
 */
public final class GraphMlExport {
    private static final String NAMESPACE = "http://graphml.graphdrawing.org/xmlns";
    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class, "string",
            Boolean.class, "boolean",
            Integer.class, "int",
            Long.class, "long",
            Float.class, "float",
            Double.class, "double");
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{d7ff}\\x{e000}-\\x{fffd}\\x{10000}-\\x{10ffff}]");

    private record Key(ElementKind kind, String name, String type) {}

    private final FlatGraph graph;
    private final Losses losses;
    private final Map<Key, String> keyIds = new LinkedHashMap<>();
    private final Set<ElementKind> retypedIds = new HashSet<>();
    // Unlike the JDK's StAX writer, this one escapes the line breaks and tabs that a parser would otherwise change.
    private final TransformerHandler xml;

    public GraphMlExport(FlatGraph graph, Losses losses) {
        this.graph = graph;
        this.losses = losses;
        try {
            xml = ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
        } catch (TransformerConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public void write(OutputStream out) throws IOException {
        for (ElementKind kind : ElementKind.values()) {
            examine(kind);
        }
        xml.setResult(new StreamResult(out));
        emit(xml::startDocument);
        start("graphml", "xmlns", NAMESPACE);
        newLine();
        declare("labelV", new Key(ElementKind.VERTEX, "labelV", "string"));
        declare("labelE", new Key(ElementKind.EDGE, "labelE", "string"));
        for (Map.Entry<Key, String> key : keyIds.entrySet()) {
            declare(key.getValue(), key.getKey());
        }
        start("graph", "id", "G", "edgedefault", "directed");
        newLine();
        graph.forEach(ElementKind.VARIABLE, losses, this::writeProperties);
        graph.forEach(ElementKind.VERTEX, losses, this::writeElement);
        graph.forEach(ElementKind.EDGE, losses, this::writeElement);
        end("graph");
        newLine();
        end("graphml");
        emit(xml::endDocument);
        out.write('\n');
    }

    private void examine(ElementKind kind) throws IOException {
        Set<Class<?>> idTypes = graph.idTypes(kind);
        boolean[] allLookLong = {true};
        graph.examine(kind, item -> {
            allLookLong[0] &= Numbers.isPlainLong(item.id().toString());
            item.properties().forEach((name, value) -> keyIds.putIfAbsent(key(item, name, value), "d" + keyIds.size()));
        });
        if (kind != ElementKind.VARIABLE && !idTypes.equals(Set.of(allLookLong[0] ? Long.class : String.class))) {
            retypedIds.add(kind);
        }
    }

    private static Key key(FlatGraph.Item item, String name, Object value) {
        String type = isNarrow(value) ? "int" : TYPES.getOrDefault(value.getClass(), "string");
        return new Key(
                item.kind(), item.kind() == ElementKind.VARIABLE ? item.id().toString() : name, type);
    }

    private static boolean isNarrow(Object value) {
        return value instanceof Byte || value instanceof Short;
    }

    private void declare(String id, Key key) throws IOException {
        String domain = key.kind() == ElementKind.VARIABLE ? "graph" : tag(key.kind());
        start("key", "id", id, "for", domain, "attr.name", checkName(key.name()), "attr.type", key.type());
        end("key");
        newLine();
    }

    private static String tag(ElementKind kind) {
        return kind == ElementKind.VERTEX ? "node" : "edge";
    }

    private void writeElement(FlatGraph.Item item) throws IOException {
        String id = checkName(item.id().toString());
        if (retypedIds.contains(item.kind())) {
            losses.add("ids have no type, and read back as all numbers or all text", item.kind(), item.id(), null);
        }
        if (item.kind() == ElementKind.VERTEX) {
            start("node", "id", id);
        } else {
            start("edge", "id", id, "source", String.valueOf(item.from()), "target", String.valueOf(item.to()));
        }
        writeData(item.kind() == ElementKind.VERTEX ? "labelV" : "labelE", checkName(item.label()));
        writeProperties(item);
        end(tag(item.kind()));
        newLine();
    }

    private void writeProperties(FlatGraph.Item item) throws IOException {
        for (Map.Entry<String, Object> property : item.properties().entrySet()) {
            String name = property.getKey();
            Object value = property.getValue();
            String text = TYPES.containsKey(value.getClass()) || isNarrow(value)
                    ? value.toString()
                    : losses.asText(value, item.kind(), item.id(), name);
            if (isNarrow(value)) {
                losses.add("Byte and Short values are written as int", item.kind(), item.id(), name);
            }
            Matcher forbidden = NOT_XML.matcher(text);
            if (forbidden.find()) {
                losses.add("characters that XML forbids are written as U+FFFD", item.kind(), item.id(), name);
                text = forbidden.replaceAll("\ufffd");
            }
            writeData(requireNonNull(keyIds.get(key(item, name, value))), text);
        }
    }

    // A forbidden character is refused rather than replaced, since replacing it could make two names equal.
    private static String checkName(String name) {
        if (NOT_XML.matcher(name).find()) {
            throw new Refusal("The id, label or key " + Words.quote(name)
                    + " has a character that XML forbids; export as GraphSON, or with --history");
        }
        return name;
    }

    private void writeData(String key, String text) throws IOException {
        start("data", "key", key);
        emit(() -> xml.characters(text.toCharArray(), 0, text.length()));
        end("data");
    }

    private void start(String tag, String... namesAndValues) throws IOException {
        AttributesImpl attributes = new AttributesImpl();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            attributes.addAttribute("", namesAndValues[i], namesAndValues[i], "CDATA", namesAndValues[i + 1]);
        }
        emit(() -> xml.startElement(NAMESPACE, tag, tag, attributes));
    }

    private void end(String tag) throws IOException {
        emit(() -> xml.endElement(NAMESPACE, tag, tag));
    }

    private void newLine() throws IOException {
        emit(() -> xml.characters(new char[] {'\n'}, 0, 1));
    }

    private interface Step {
        void run() throws SAXException;
    }

    private static void emit(Step step) throws IOException {
        try {
            step.run();
        } catch (SAXException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }
}
