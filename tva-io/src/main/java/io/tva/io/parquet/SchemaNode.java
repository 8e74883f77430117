package io.tva.io.parquet;

import io.tva.engine.value.Limits;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A field of a file's schema, with the fields inside it. The footer lists them flat, depth first. */
record SchemaNode(SchemaElement element, List<SchemaNode> children) {
    /** The top-level fields. */
    static List<SchemaNode> columns(List<SchemaElement> schema) {
        return next(schema.iterator(), 0).children();
    }

    private static SchemaNode next(Iterator<SchemaElement> elements, int depth) {
        if (depth > Limits.NESTING) {
            throw new OverLimit("its schema nests deeper than " + Limits.NESTING + " levels");
        }
        SchemaElement element = elements.next();
        List<SchemaNode> children = new ArrayList<>();
        for (int i = 0; i < element.getNum_children(); i++) {
            children.add(next(elements, depth + 1));
        }
        return new SchemaNode(element, children);
    }

    /** The schema as the column layer needs it, with physical types only. */
    static MessageType message(List<SchemaNode> columns) {
        return new MessageType("schema", types(columns));
    }

    private static List<Type> types(List<SchemaNode> nodes) {
        return nodes.stream().map(SchemaNode::type).toList();
    }

    private Type type() {
        Type.Repetition repetition =
                Type.Repetition.valueOf(element.getRepetition_type().name());
        if (isGroup()) {
            return new GroupType(repetition, name(), types(children));
        }
        PrimitiveTypeName physical = element.getType() == org.apache.parquet.format.Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.getType().name());
        return new PrimitiveType(repetition, physical, element.getType_length(), name());
    }

    String name() {
        return element.getName();
    }

    boolean isGroup() {
        return !children.isEmpty() || !element.isSetType();
    }

    boolean isRepeated() {
        return element.getRepetition_type() == FieldRepetitionType.REPEATED;
    }

    boolean isList() {
        return wrapsRepeated()
                && (element.getConverted_type() == ConvertedType.LIST
                        || (element.isSetLogicalType()
                                && element.getLogicalType().isSetLIST()));
    }

    boolean isMap() {
        return wrapsRepeated()
                && children.get(0).children.size() == 2
                && (element.getConverted_type() == ConvertedType.MAP
                        || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
                        || (element.isSetLogicalType()
                                && element.getLogicalType().isSetMAP()));
    }

    private boolean wrapsRepeated() {
        return children.size() == 1 && children.get(0).isRepeated();
    }

    /** The name of a type in this field that cannot be read, or null. */
    @Nullable
    String unreadableType() {
        if (!isGroup()) {
            return Scalars.decoder(element) == null ? typeName() : null;
        }
        if (children.isEmpty() || (element.isSetLogicalType() && !isList() && !isMap())) {
            return typeName();
        }
        return children.stream()
                .map(SchemaNode::unreadableType)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private String typeName() {
        return element.isSetLogicalType() && element.getLogicalType().isSet()
                ? element.getLogicalType().getSetField().getFieldName()
                : "unknown";
    }
}
