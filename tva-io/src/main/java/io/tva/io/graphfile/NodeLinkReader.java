package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import io.tva.io.jsonl.JsonFile;
import io.tva.io.jsonl.PlainJson;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/**
 * Reads node-link JSON: one object with a list of {@code nodes} and one of {@code links} or {@code edges}, as NetworkX and
 * D3 have it. It also takes the spellings of Cytoscape, graphology and vis.js.
 */
final class NodeLinkReader {
    /** Top-level fields that no GraphSON and no history has. */
    static final Set<String> MARKS = Set.of("nodes", "links", "directed", "multigraph", "graph", "elements");

    /** With more different labels than this, and one for every other node, a file's labels are really names. */
    private static final int MOST_LABELS = 20;

    private record Listed(long line, Map<String, Object> fields) {}

    private final JsonFile file;
    private final GraphFile.Options options;
    private final GraphContent content;
    private final List<Listed> nodes = new ArrayList<>();
    private final List<Listed> links = new ArrayList<>();
    private final Set<String> unusedLabelKeys;
    private final Map<String, Object> variables = new LinkedHashMap<>();
    private boolean hasList;
    private boolean undirected;

    NodeLinkReader(JsonFile file, GraphFile.Options options, GraphContent content) {
        this.file = file;
        this.options = options;
        this.content = content;
        this.unusedLabelKeys = new LinkedHashSet<>(options.labelKeys());
        unusedLabelKeys.remove("none");
    }

    void read() {
        file.read(parser -> {
            readGraph(parser, false);
            if (file.nextValue()) {
                throw new IllegalArgumentException("node-link JSON is one object, but a second value starts here");
            }
        });
        if (!hasList) {
            throw new Refusal(
                    file.name() + " has no list of nodes or links; rows of JSON are read by --vertices and --edges");
        }
        if (undirected && !links.isEmpty()) {
            content.warn(links.get(0).line(), GraphContent.UNDIRECTED);
        }
        List<Object> ids = new ArrayList<>();
        List<String> nodeLabelKeys = labelKeys("labelV", hasNamesAsLabels());
        forEach(nodes, node -> ids.add(addNode(node, ids.size(), nodeLabelKeys)));
        List<String> linkLabelKeys = labelKeys("labelE", false);
        boolean byPosition = linksGivePositions(ids);
        forEach(links, link -> addLink(link, byPosition ? ids : null, linkLabelKeys));
        forEach(
                List.of(new Listed(1, variables)),
                graph -> graph.fields().forEach((name, value) -> content.addVariable(1, name, value)));
        GraphContent.refuseUnusedLabelKeys(unusedLabelKeys, file.name());
    }

    private void forEach(List<Listed> all, Consumer<Listed> action) {
        for (Listed listed : all) {
            try {
                action.accept(listed);
            } catch (IllegalArgumentException e) {
                throw Refusal.at(file.name(), listed.line(), String.valueOf(e.getMessage()), e);
            }
        }
    }

    /** @param inner whether this is the {@code graph} or {@code elements} inside, whose other fields describe the graph */
    private void readGraph(JsonParser parser, boolean inner) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            file.nextValue();
            boolean isList = parser.currentToken() == JsonToken.START_ARRAY;
            if (isList && field.matches("nodes|links|edges")) {
                hasList = true;
                while (file.nextValue()) {
                    (field.equals("nodes") ? nodes : links).add(new Listed(file.line(), fields(parser)));
                }
            } else if (!inner && field.matches("graph|elements|attributes") && parser.isExpectedStartObjectToken()) {
                readGraph(parser, true);
            } else {
                readOther(field, PlainJson.value(parser), inner);
            }
        }
    }

    private void readOther(String field, @Nullable Object value, boolean inner) {
        if (field.matches("nodes|links|edges|elements") && (value instanceof Map<?, ?> || value instanceof List<?>)) {
            throw new IllegalArgumentException(Words.quote(field) + " cannot be read; node-link JSON has a list of"
                    + " nodes, and a list of links");
        } else if (field.equals("directed")) {
            undirected = Boolean.FALSE.equals(value);
        } else if (inner && value != null) {
            variables.put(field, value);
        } else if (value != null && !value.equals(List.of()) && !field.equals("multigraph")) {
            content.warn(file.line(), "the field " + Words.quote(field) + " is left out");
        }
    }

    /** An element's fields that have a value. Cytoscape has them under {@code data}, and graphology under {@code attributes}. */
    private static Map<String, Object> fields(JsonParser parser) throws IOException {
        Map<String, Object> fields = PlainJson.object(parser, "a node or link");
        boolean isWrapped = !fields.containsKey("id") && !fields.containsKey("source");
        for (String wrapper : List.of("data", "attributes")) {
            if (fields.get(wrapper) instanceof Map<?, ?> inner
                    && (isWrapped || wrapper.equals("attributes"))
                    && inner.keySet().stream().noneMatch(fields::containsKey)) {
                fields.remove(wrapper);
                inner.forEach((key, value) -> {
                    if (value != null) {
                        fields.put(key.toString(), value);
                    }
                });
            }
        }
        return fields;
    }

    private boolean hasNamesAsLabels() {
        long distinct = nodes.stream()
                .map(node -> node.fields().get("label"))
                .filter(Objects::nonNull)
                .distinct()
                .count();
        boolean areNames = options.labelKeys().isEmpty() && distinct > MOST_LABELS && distinct * 2 > nodes.size();
        if (areNames) {
            content.warn(
                    nodes.get(0).line(),
                    "most nodes have a 'label' of their own, so it is read as a property;"
                            + " --label-column label makes it the label");
        }
        return areNames;
    }

    private List<String> labelKeys(String usual, boolean labelIsProperty) {
        List<String> keys = new ArrayList<>(options.labelKeys());
        keys.add(usual);
        if (!keys.remove("none") && !labelIsProperty) {
            keys.add("label");
        }
        return keys;
    }

    /** Older D3 and NetworkX files name a link's nodes by their positions in the list. */
    private boolean linksGivePositions(List<Object> ids) {
        Set<String> known = ids.stream().map(Object::toString).collect(Collectors.toSet());
        boolean allKnown = true;
        for (Listed link : links) {
            for (String end : List.of("source", "target")) {
                if (!(link.fields().get(end) instanceof Long position) || position < 0 || position >= ids.size()) {
                    return false;
                }
                allKnown &= known.contains(position.toString());
            }
        }
        if (!allKnown) {
            content.warn(
                    links.get(0).line(),
                    "the links' ends are not the nodes' ids, and are read as positions in the list of nodes");
        }
        return !allKnown;
    }

    private Object addNode(Listed node, long position, List<String> labelKeys) {
        Object given = take(node.fields(), "id", "key");
        Object id = given != null ? id(given) : linksGiveNames() ? id(name(node)) : position;
        add(ElementKind.VERTEX, node, id, null, null, labelKeys);
        return id;
    }

    private boolean linksGiveNames() {
        return !links.isEmpty() && links.get(0).fields().get("source") instanceof String;
    }

    private static Object name(Listed node) {
        Object name = node.fields().get("name");
        if (name == null) {
            throw new IllegalArgumentException("a node needs the field 'id'");
        }
        return name;
    }

    private void addLink(Listed link, @Nullable List<Object> idsByPosition, List<String> labelKeys) {
        Object id = options.keepsEdgeIds() ? take(link.fields(), "id") : null;
        Object from = end(take(link.fields(), "source", "from"), "source", idsByPosition);
        Object to = end(take(link.fields(), "target", "to"), "target", idsByPosition);
        add(ElementKind.EDGE, link, id == null ? null : id(id), from, to, labelKeys);
    }

    private static Object end(@Nullable Object given, String field, @Nullable List<Object> idsByPosition) {
        if (given == null) {
            throw new IllegalArgumentException("a link needs the field '" + field + "'");
        }
        // Once D3 has laid out a graph, its links hold the nodes themselves.
        Object id = given instanceof Map<?, ?> node && node.get("id") != null ? node.get("id") : given;
        return idsByPosition == null ? id(id) : idsByPosition.get(((Long) id).intValue());
    }

    /** Any other id, such as NetworkX's tuple, stands for itself as text. */
    private static Object id(Object given) {
        return given instanceof Long ? given : given.toString();
    }

    private void add(
            ElementKind kind,
            Listed listed,
            @Nullable Object id,
            @Nullable Object from,
            @Nullable Object to,
            List<String> labelKeys) {
        Map<String, Object> fields = listed.fields();
        unusedLabelKeys.removeAll(fields.keySet());
        Object label = take(fields, labelKeys.toArray(String[]::new));
        for (String key : fields.keySet()) {
            if (key.equalsIgnoreCase("time") || key.equalsIgnoreCase("timestamp")) {
                content.warn(
                        listed.line(),
                        Words.quote(key) + " is read as a property, since node-link JSON makes one"
                                + " version; for a history, pass the lists as JSON Lines to --vertices and --edges");
            }
        }
        List<String> labels = label == null
                ? List.of()
                : label instanceof List<?> several
                        ? several.stream().map(String::valueOf).toList()
                        : List.of(label.toString());
        content.add(new GraphContent.Item(
                kind, listed.line(), id, content.firstLabel(kind, listed.line(), labels, fields), from, to, fields));
    }

    private static @Nullable Object take(Map<String, Object> fields, String... names) {
        for (String name : names) {
            if (fields.containsKey(name)) {
                return fields.remove(name);
            }
        }
        return null;
    }
}
