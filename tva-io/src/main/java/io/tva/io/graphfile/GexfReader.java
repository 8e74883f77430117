package io.tva.io.graphfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.ElementKind;
import io.tva.io.graphfile.GexfElement.Spell;
import io.tva.io.graphfile.GexfElement.Value;
import io.tva.io.report.Words;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads GEXF 1.1 to 1.3, as Gephi and NetworkX write it. */
final class GexfReader {
    private static final Set<String> KNOWN_ATTRIBUTES = Set.of(
            "id",
            "label",
            "source",
            "target",
            "type",
            "kind",
            "weight",
            "pid",
            "start",
            "end",
            "startopen",
            "endopen",
            "timestamp",
            "timestamps",
            "intervals");
    private static final Pattern BRACKETED = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]");
    private static final Pattern UNBOUNDED = Pattern.compile("(?i)([-+]?inf(inity)?)?");

    private final XmlDocument xml;
    private final GraphFile.Options options;
    private final GraphContent content;
    private final Map<String, Map<String, GexfAttribute>> attributes =
            Map.of("node", new HashMap<>(), "edge", new HashMap<>());
    private final Map<String, List<Value>> defaults = Map.of("node", new ArrayList<>(), "edge", new ArrayList<>());
    private final Set<String> nodeTitles = new HashSet<>();
    private final Set<String> unusedLabelKeys;
    private final List<GexfElement> elements = new ArrayList<>();
    private List<Spell> slice = List.of();
    private boolean undirected;
    private @Nullable ZoneId zone;

    GexfReader(XmlDocument xml, GraphFile.Options options, GraphContent content) {
        this.xml = xml;
        this.options = options;
        this.content = content;
        this.unusedLabelKeys = new LinkedHashSet<>(options.labelKeys());
    }

    /** Reads the children of the root element. */
    void read() throws XMLStreamException {
        for (int graphs = 0; xml.nextChild(); ) {
            if (xml.name().equals("graph")) {
                if (++graphs > 1) {
                    throw new IllegalArgumentException("a GEXF file has one graph; put this one in a file of its own");
                }
                readGraph();
            } else if (xml.name().equals("meta")) {
                xml.skip();
            } else {
                xml.leaveOut();
            }
        }
        xml.refuseUnused(unusedLabelKeys);
        new GexfHistory(xml.file(), elements, options, zone, content).addVersions();
    }

    private void readGraph() throws XMLStreamException {
        undirected = !"directed".equals(xml.attribute("defaultedgetype"));
        slice = "slice".equals(xml.attribute("mode")) ? spells() : List.of();
        String zoneName = xml.attribute("timezone");
        try {
            zone = zoneName == null ? null : ZoneId.of(zoneName.strip(), ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "the timezone " + Words.quote(requireNonNull(zoneName))
                            + " is unknown; write it like Europe/Oslo or +01:00",
                    e);
        }
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "attributes" -> readDeclarations(xml.required("class"));
                case "nodes", "edges" -> readElements();
                default -> xml.leaveOut();
            }
        }
    }

    private void readDeclarations(String domain) throws XMLStreamException {
        Map<String, GexfAttribute> declared = attributes.get(domain);
        if (declared == null) {
            xml.leaveOut();
            return;
        }
        while (xml.nextChild()) {
            String id = xml.required("id");
            GexfAttribute attribute = new GexfAttribute(
                    requireNonNullElse(xml.attribute("title"), id),
                    requireNonNullElse(xml.attribute("type"), "string").toLowerCase(Locale.ROOT));
            // Gephi's own column has the title Weight, but is the same as the edges' weight attribute.
            if (domain.equals("edge")
                    && id.equals("weight")
                    && attribute.title().equals("Weight")) {
                attribute = new GexfAttribute(id, attribute.type());
            }
            if (!attribute.isOfKnownType()) {
                xml.warn("attribute " + Words.quote(attribute.title()) + " is of type " + Words.quote(attribute.type())
                        + ", and read as text");
            }
            declared.put(id, attribute);
            if (domain.equals("node")) {
                nodeTitles.add(attribute.title());
            }
            while (xml.nextChild()) {
                Object fallback = xml.name().equals("default") ? attribute.value(xml.leadingText()) : skipped();
                if (fallback != null) {
                    requireNonNull(defaults.get(domain)).add(new Value(key(domain, id, attribute), fallback, null));
                }
            }
        }
    }

    private @Nullable Object skipped() throws XMLStreamException {
        xml.skip();
        return null;
    }

    private String key(String domain, String id, GexfAttribute attribute) {
        if (options.labelKeys().contains(attribute.title())) {
            unusedLabelKeys.remove(attribute.title());
            return GexfElement.LABEL;
        }
        // TVA marks the label by the attribute's id. Other programs number their attributes, so there the title counts.
        String usual = domain.equals("node") ? "labelV" : "labelE";
        boolean byId = requireNonNull(attributes.get(domain)).containsKey(usual)
                || requireNonNull(attributes.get("node")).containsKey("labelV");
        return usual.equals(byId ? id : attribute.title())
                ? GexfElement.LABEL
                : GraphContent.checkName("key", attribute.title());
    }

    private void readElements() throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> readElement(ElementKind.VERTEX, xml.required("id"), null, null);
                case "edge" -> {
                    String type = xml.attribute("type");
                    if (type == null ? undirected : !type.equals("directed")) {
                        xml.warn(GraphContent.UNDIRECTED);
                    }
                    String id = options.keepsEdgeIds() ? xml.attribute("id") : null;
                    readElement(ElementKind.EDGE, id, xml.required("source"), xml.required("target"));
                }
                default -> xml.leaveOut();
            }
        }
    }

    private void readElement(ElementKind kind, @Nullable String id, @Nullable String from, @Nullable String to)
            throws XMLStreamException {
        String domain = xml.name();
        xml.leaveOutAttributesBut(KNOWN_ATTRIBUTES::contains);
        String caption = xml.attribute("label");
        String edgeKind = xml.attribute("kind");
        List<Spell> spells = spells();
        // A later value takes the place of an earlier one, so the weakest come first.
        List<Value> values = new ArrayList<>(requireNonNull(defaults.get(domain)));
        addAttribute(values, new GexfAttribute("weight", "double"));
        addAttribute(values, new GexfAttribute("pid", "string"));
        String label = kind == ElementKind.EDGE && edgeKind == null ? caption : edgeKind;
        if (label != null && !label.isBlank()) {
            values.add(new Value(GexfElement.LABEL, label, null));
        }
        GexfElement element = new GexfElement(kind, xml.line(), id, from, to, spells, values);
        elements.add(element);
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "attvalues" -> readValues(domain, values);
                case "spells", "slices" -> {
                    while (xml.nextChild()) {
                        List<Spell> given = spells();
                        spells.addAll(
                                given.isEmpty() ? List.of(new Spell(xml.line(), null, null, false, false)) : given);
                        xml.skip();
                    }
                }
                case "nodes", "edges" -> {
                    xml.warn("nested graphs are read as part of the outer one, without their nesting");
                    readElements();
                }
                default -> xml.leaveOut();
            }
        }
        if (spells.isEmpty()) {
            spells.addAll(slice);
        }
        if (caption != null && !caption.isBlank() && !caption.equals(label) && !caption.equals(id)) {
            addCaption(element, caption);
        }
    }

    /** What GEXF calls a label is the text that Gephi draws. It is a name, unless the file has other names. */
    private void addCaption(GexfElement element, String caption) {
        List<Object> names = element.values().stream()
                .filter(value -> value.key().equals("name"))
                .map(Value::value)
                .toList();
        if (!names.contains(caption)) {
            boolean taken = !names.isEmpty() || (element.kind() == ElementKind.VERTEX && nodeTitles.contains("name"));
            element.values().add(0, new Value(taken ? "caption" : "name", caption, null));
        }
    }

    private void addAttribute(List<Value> values, GexfAttribute attribute) {
        String text = xml.attribute(attribute.title());
        Object value = text == null ? null : attribute.value(text);
        if (value != null) {
            values.add(new Value(attribute.title(), value, null));
        }
    }

    private void readValues(String domain, List<Value> values) throws XMLStreamException {
        while (xml.nextChild()) {
            String id = xml.attribute("for") == null && xml.attribute("id") != null
                    ? xml.required("id")
                    : xml.required("for");
            GexfAttribute attribute = requireNonNull(attributes.get(domain)).get(id);
            if (attribute == null) {
                boolean isWeight = domain.equals("edge") && id.equals("weight");
                attribute = new GexfAttribute(id, isWeight ? "double" : "string");
                if (!isWeight) {
                    xml.warn("attribute " + Words.quote(id) + " is not declared, and read as text");
                }
            }
            Object value = attribute.value(xml.required("value"));
            if (value != null) {
                String key = key(domain, id, attribute);
                List<Spell> spells = spells();
                spells.forEach(spell -> values.add(new Value(key, value, spell)));
                if (spells.isEmpty()) {
                    values.add(new Value(key, value, null));
                }
            }
            xml.skip();
        }
    }

    /** The periods that the current element's attributes give. */
    private List<Spell> spells() {
        List<Spell> spells = new ArrayList<>();
        String openEnd = xml.attribute("endopen");
        String start = bound(xml.attribute("start") == null ? xml.attribute("startopen") : xml.attribute("start"));
        String end = bound(xml.attribute("end") == null ? openEnd : xml.attribute("end"));
        if (start != null || end != null) {
            spells.add(new Spell(xml.line(), start, end, false, openEnd != null));
        }
        List<String> timestamps = new ArrayList<>(List.of(requireNonNullElse(xml.attribute("timestamp"), "")));
        groups("timestamps").forEach(timestamps::addAll);
        timestamps.stream()
                .filter(time -> !time.isBlank())
                .forEach(time -> spells.add(new Spell(xml.line(), time.strip(), null, true, false)));
        for (List<String> interval : groups("intervals")) {
            if (interval.size() != 2) {
                throw new IllegalArgumentException(
                        "the interval " + Words.quote(interval) + " is not a start and an end");
            }
            spells.add(new Spell(xml.line(), bound(interval.get(0)), bound(interval.get(1)), false, false));
        }
        return spells;
    }

    /** The lists in an attribute such as {@code <[2001, 2003]; [2005, 2006]>}. */
    private List<List<String>> groups(String attribute) {
        String text = requireNonNullElse(xml.attribute(attribute), "");
        if (text.isBlank() || text.equals("<empty>")) {
            return List.of();
        }
        List<List<String>> groups = BRACKETED
                .matcher(text)
                .results()
                .map(group -> List.of(group.group(1).replace("\"", "").split(",", -1)))
                .toList();
        if (groups.isEmpty()) {
            throw new IllegalArgumentException(
                    attribute + " is " + Words.quote(text) + "; write it like <[2001, 2003]>");
        }
        return groups;
    }

    private static @Nullable String bound(@Nullable String time) {
        return time == null || UNBOUNDED.matcher(time.strip()).matches() ? null : time.strip();
    }
}
