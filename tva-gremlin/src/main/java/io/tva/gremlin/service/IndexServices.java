package io.tva.gremlin.service;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.Indexes;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** Creates, drops and lists property indexes. They take effect at once, outside the transaction, and make no version. */
public final class IndexServices extends TvaService {
    public static final String CREATE = "tva.index.create";
    public static final String DROP = "tva.index.drop";
    public static final String LIST = "tva.index.list";

    private static final String[] PARAMETERS = {
        "key",
        "The property key",
        "type",
        "'vertex' (the default) or 'edge'",
        "unique",
        "Whether no two living elements may share a value; false if absent",
        "label",
        "With unique: the label of the elements that the rule is for; all if absent"
    };

    static final List<IndexServices> ALL =
            List.of(new IndexServices(CREATE), new IndexServices(DROP), new IndexServices(LIST));

    private IndexServices(String name) {
        super(name, Set.of(Service.Type.Start), PARAMETERS);
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        Indexes indexes = TemporalGraph.of(traversal).store().indexes();
        Object key = arguments.get("key");
        ElementKind kind = kind(arguments);
        boolean unique = arguments.flag("unique");
        String label = label(arguments);
        if (getName().equals(LIST)) {
            return indexes.definitions().stream()
                    .filter(index -> (key == null || index.key().equals(key.toString()))
                            && (kind == null || index.kind() == kind)
                            && (arguments.get("unique") == null || index.unique() == unique)
                            && (label == null || label.equals(index.label())))
                    .map(IndexServices::describe)
                    .iterator();
        }
        if (!(key instanceof CharSequence text) || text.isEmpty() || Graph.Hidden.isHidden(text.toString())) {
            throw new IllegalArgumentException(
                    arguments.name("key") + " must name a stored property, not " + Suggestions.describe(key));
        }
        Sources.requireWritable(getName(), traversal);
        if (label != null && !unique) {
            throw new IllegalArgumentException(
                    getName() + " takes a label only with unique: true. An index itself serves every label");
        }
        IndexDefinition definition =
                new IndexDefinition(kind == null ? ElementKind.VERTEX : kind, text.toString(), unique, label);
        if (getName().equals(CREATE)) {
            indexes.create(definition);
        } else if (!indexes.drop(definition)) {
            throw new IllegalArgumentException(DROP + ": there is no " + (unique ? "unique " : "") + definition.kind()
                    + " index on '" + text + "'" + (label == null ? "" : " for the label '" + label + "'")
                    + ". Give the parameters that " + LIST + " shows for it");
        }
        return List.of(describe(definition)).iterator();
    }

    private static @Nullable ElementKind kind(Arguments arguments) {
        Object type = arguments.get("type");
        return switch (String.valueOf(type)) {
            case "vertex" -> ElementKind.VERTEX;
            case "edge" -> ElementKind.EDGE;
            default -> {
                if (type != null) {
                    throw new IllegalArgumentException(
                            arguments.name("type") + " is 'vertex' or 'edge', not " + Suggestions.describe(type));
                }
                yield null;
            }
        };
    }

    private static @Nullable String label(Arguments arguments) {
        Object label = arguments.get("label");
        if (label != null && !(label instanceof CharSequence text && !text.isEmpty())) {
            throw arguments.refusal("label", "one label");
        }
        return label == null ? null : label.toString();
    }

    private static Map<String, Object> describe(IndexDefinition definition) {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("key", definition.key());
        description.put("type", definition.kind().toString());
        if (definition.unique()) {
            description.put("unique", true);
        }
        if (definition.label() != null) {
            description.put("label", definition.label());
        }
        return description;
    }
}
