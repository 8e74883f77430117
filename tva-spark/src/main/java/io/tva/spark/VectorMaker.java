package io.tva.spark;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.Picks;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.error.TvaException;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.io.export.FlatValues;
import io.tva.io.export.ValueText;
import io.tva.io.parquet.FieldType;
import io.tva.spark.backup.IdTypes;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Date;
import java.util.EnumSet;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Converts stored values to the type of one column, in the form in which Spark holds that type. */
final class VectorMaker {
    private final Field field;
    private final DataType dataType;
    private final boolean hasCells;
    private final @Nullable VectorMaker items;

    private ValueColumn[] sources = {};

    /** By source: its cells if they are the column's too, and otherwise none. */
    private long[][] sharedCells = {};

    /** By source and code: the values that have been converted, so that text that repeats is encoded once. */
    private @Nullable Object[][] converted = {};

    VectorMaker(Field field) {
        this.field = field;
        this.dataType = field.dataType();
        this.hasCells = !field.isList()
                && !EnumSet.of(FieldType.TEXT, FieldType.DECIMAL, FieldType.BYTES)
                        .contains(field.type());
        this.items = field.isList() ? new VectorMaker(field.ofItems()) : null;
    }

    @SuppressWarnings("ReferenceEquality") // The batches of one block share their array of sources.
    ValueVector of(Picks picks) {
        if (picks.sources() != sources) {
            turnTo(picks.sources());
        }
        int[] indexes = picks.indexes();
        int[] sourceOfRow = picks.sourceOfRow();
        ValueVector vector = new ValueVector(dataType, indexes.length, hasCells);
        for (int row = 0; row < indexes.length; row++) {
            int index = indexes[row];
            int source = sourceOfRow[row];
            if (index == Picks.NONE) {
                vector.setNull(row);
            } else if (!hasCells) {
                vector.setObject(row, objectAt(source, index));
            } else if (sharedCells[source].length > 0) {
                vector.setCell(row, sharedCells[source][index]);
            } else {
                set(vector, row, flat(sources[source].get(index)));
            }
        }
        return vector;
    }

    /** An open end becomes null, and a time before the earliest becomes that. */
    ValueVector ofTimes(long[] times, long earliest) {
        ValueVector vector = new ValueVector(dataType, times.length, true);
        for (int row = 0; row < times.length; row++) {
            if (times[row] == Versions.OPEN) {
                vector.setNull(row);
            } else {
                vector.setCell(row, Math.max(times[row], earliest));
            }
        }
        return vector;
    }

    private void turnTo(ValueColumn[] next) {
        sources = next;
        sharedCells = new long[next.length][];
        converted = new Object[next.length][];
        for (int source = 0; source < next.length; source++) {
            sharedCells[source] = hasSameCells(next[source].type()) ? next[source].cells() : new long[0];
            converted[source] = new Object[hasCells ? 0 : next[source].codeCount()];
        }
    }

    private boolean hasSameCells(ColumnType stored) {
        return switch (stored) {
            case LONG, INT -> field.type() == FieldType.LONG || field.type() == FieldType.INT;
            case DOUBLE -> field.type() == FieldType.DOUBLE;
            case FLOAT -> field.type() == FieldType.FLOAT;
            case BOOLEAN -> field.type() == FieldType.BOOLEAN;
            case TIME -> field.type() == FieldType.INSTANT;
            case REMOVED, TEXT, OTHER -> false;
        };
    }

    private @Nullable Object objectAt(int source, int index) {
        int code = sources[source].code(index);
        if (converted[source][code] == null) {
            Object value = flat(sources[source].get(index));
            converted[source][code] = value == null ? null : object(value);
        }
        return converted[source][code];
    }

    private static @Nullable Object flat(Object stored) {
        return FlatValues.flatten(stored, true, loss -> {});
    }

    private void set(ValueVector vector, int row, @Nullable Object value) {
        if (value == null) {
            vector.setNull(row);
        } else if (hasCells) {
            vector.setCell(row, cell(value));
        } else {
            vector.setObject(row, object(value));
        }
    }

    private long cell(Object value) {
        return switch (field.type()) {
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case BYTE, SHORT, INT, LONG -> ((Number) value).longValue();
            case FLOAT -> Float.floatToRawIntBits((Float) value);
            case DOUBLE -> Double.doubleToRawLongBits(((Number) value).doubleValue());
            case INSTANT ->
                Micros.of(value instanceof Date date ? date.toInstant() : Instant.from((TemporalAccessor) value));
            case LOCAL_DATE_TIME -> Micros.of(((LocalDateTime) value).toInstant(ZoneOffset.UTC));
            case DATE -> ((LocalDate) value).toEpochDay();
            case DECIMAL, TEXT, BYTES -> throw new IllegalStateException(field.type() + " has no cells");
        };
    }

    private Object object(Object value) {
        if (items != null) {
            @Nullable Object[] all = value instanceof Collection<?> several ? several.toArray() : new Object[] {value};
            ValueVector vector = new ValueVector(items.dataType, all.length, items.hasCells);
            for (int i = 0; i < all.length; i++) {
                items.set(vector, i, all[i]);
            }
            return new ColumnarArray(vector, 0, all.length);
        }
        return switch (field.type()) {
            case DECIMAL -> Decimal.apply(new BigDecimal(value.toString()), FieldType.PRECISION, field.scale());
            case TEXT -> UTF8String.fromString(text(value));
            default -> value;
        };
    }

    private String text(Object value) {
        if (field.role() == Field.Role.PROPERTY) {
            return value instanceof String own ? own : ValueText.of(value);
        }
        IdTypes ids = field.ids();
        String text = ids == null ? (String) value : ids.text(value);
        if (!FlatValues.isUnicode(text)) {
            throw new TvaException(
                    "The " + field.name() + " '" + text + "' has half a surrogate pair, which Spark's text"
                            + " cannot hold, so it could be taken for another. Leave that column out");
        }
        return text;
    }
}
