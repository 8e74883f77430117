package io.tva.spark;

import io.tva.engine.time.Versions;
import io.tva.spark.backup.Bounds;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Takes the columns and filters that Spark pushes down. Filters only skip blocks, so Spark still applies them all. */
final class BackupScanBuilder implements SupportsPushDownRequiredColumns, SupportsPushDownV2Filters {
    private final BackupTable table;
    private List<Field> fields;
    private List<Predicate> pushed = List.of();

    BackupScanBuilder(BackupTable table) {
        this.table = table;
        this.fields = table.fields;
    }

    @Override
    public void pruneColumns(StructType required) {
        Set<String> names = Set.of(required.fieldNames());
        fields = table.fields.stream()
                .filter(field -> names.contains(field.name()))
                .toList();
    }

    @Override
    public Predicate[] pushPredicates(Predicate[] predicates) {
        pushed = Stream.of(predicates)
                .filter(predicate -> !boundsOf(predicate).equals(Bounds.NONE))
                .toList();
        return predicates;
    }

    @Override
    public Predicate[] pushedPredicates() {
        return pushed.toArray(Predicate[]::new);
    }

    @Override
    public Scan build() {
        Bounds bounds = pushed.stream().map(BackupScanBuilder::boundsOf).reduce(Bounds.NONE, Bounds::and);
        return new BackupScan(table, table.plan(fields, bounds), pushed.toString());
    }

    private static Bounds boundsOf(Expression filter) {
        if (!(filter instanceof Predicate predicate) || predicate.children().length == 0) {
            return Bounds.NONE;
        }
        List<Expression> operands = List.of(predicate.children());
        String operator = predicate.name();
        if (operator.equals("AND") || operator.equals("OR")) {
            return operands.stream()
                    .map(BackupScanBuilder::boundsOf)
                    .reduce(operator.equals("AND") ? Bounds::and : Bounds::or)
                    .orElseThrow();
        }
        String column = operands.get(0) instanceof NamedReference name ? String.join(".", name.fieldNames()) : "";
        List<Expression> values = operands.subList(1, operands.size());
        if (column.equals(Field.Role.LABEL.title)) {
            return new Bounds(labels(operator, values), Bounds.Range.ALL, Bounds.Range.ALL);
        } else if (column.equals(Field.Role.START.title)) {
            return new Bounds(null, range(operator, values), Bounds.Range.ALL);
        } else if (column.equals(Field.Role.END.title)) {
            return new Bounds(null, Bounds.Range.ALL, range(operator, values));
        }
        return Bounds.NONE;
    }

    /** Null for any label. */
    private static @Nullable Set<String> labels(String operator, List<Expression> values) {
        Set<String> labels = new HashSet<>();
        for (Expression value : values) {
            // Text with a collation has another type, and may equal labels that are spelt otherwise.
            if (!(constant(value, DataTypes.StringType) instanceof UTF8String label)) {
                return null;
            }
            labels.add(label.toString());
        }
        return operator.equals("=") || operator.equals("<=>") || operator.equals("IN") ? labels : null;
    }

    private static Bounds.Range range(String operator, List<Expression> values) {
        if (operator.equals("IS_NULL")) {
            return new Bounds.Range(Versions.OPEN, Versions.OPEN);
        }
        if (values.size() != 1 || !(constant(values.get(0), DataTypes.TimestampType) instanceof Long time)) {
            return Bounds.Range.ALL;
        }
        return switch (operator) {
            case "=", "<=>", "IN" -> new Bounds.Range(time, time);
            case "<", "<=" -> new Bounds.Range(Long.MIN_VALUE, time);
            case ">", ">=" -> new Bounds.Range(time, Long.MAX_VALUE);
            default -> Bounds.Range.ALL;
        };
    }

    private static @Nullable Object constant(Expression value, DataType type) {
        return value instanceof Literal<?> literal && literal.dataType().equals(type) ? literal.value() : null;
    }
}
