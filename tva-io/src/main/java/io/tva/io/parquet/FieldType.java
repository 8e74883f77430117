package io.tva.io.parquet;

import io.tva.engine.time.Micros;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;

/** The types of column that are written, which are those that both DuckDB and Spark read. */
public enum FieldType {
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    /** Of BigDecimals. */
    DECIMAL,
    TEXT,
    BYTES,
    /** Of Instants, to the microsecond. */
    INSTANT,
    /** Of LocalDateTimes, to the microsecond. */
    LOCAL_DATE_TIME,
    /** Of LocalDates. */
    DATE;

    /** The most digits in a decimal. */
    public static final int PRECISION = 38;

    private static final int DECIMAL_BYTES = 16;

    SchemaElement element(String name, int scale) {
        SchemaElement element = new SchemaElement(name);
        return switch (this) {
            case BOOLEAN -> element.setType(Type.BOOLEAN);
            case BYTE -> narrow(element, 8, ConvertedType.INT_8);
            case SHORT -> narrow(element, 16, ConvertedType.INT_16);
            case INT -> element.setType(Type.INT32);
            case LONG -> element.setType(Type.INT64);
            case FLOAT -> element.setType(Type.FLOAT);
            case DOUBLE -> element.setType(Type.DOUBLE);
            case DECIMAL ->
                element.setType(Type.FIXED_LEN_BYTE_ARRAY)
                        .setType_length(DECIMAL_BYTES)
                        .setConverted_type(ConvertedType.DECIMAL)
                        .setScale(scale)
                        .setPrecision(PRECISION)
                        .setLogicalType(LogicalType.DECIMAL(new DecimalType(scale, PRECISION)));
            case TEXT ->
                element.setType(Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType()));
            case BYTES -> element.setType(Type.BYTE_ARRAY);
            case INSTANT -> timestamp(element, true).setConverted_type(ConvertedType.TIMESTAMP_MICROS);
            case LOCAL_DATE_TIME -> timestamp(element, false);
            case DATE ->
                element.setType(Type.INT32)
                        .setConverted_type(ConvertedType.DATE)
                        .setLogicalType(LogicalType.DATE(new DateType()));
        };
    }

    private static SchemaElement narrow(SchemaElement element, int bits, ConvertedType converted) {
        return element.setType(Type.INT32)
                .setConverted_type(converted)
                .setLogicalType(LogicalType.INTEGER(new IntType((byte) bits, true)));
    }

    private static SchemaElement timestamp(SchemaElement element, boolean isUtc) {
        return element.setType(Type.INT64)
                .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(isUtc, TimeUnit.MICROS(new MicroSeconds()))));
    }

    void write(Object value, int scale, ColumnWriter column, int repetition, int definition) {
        switch (this) {
            case BOOLEAN -> column.write((boolean) value, repetition, definition);
            case BYTE, SHORT, INT -> column.write(((Number) value).intValue(), repetition, definition);
            case LONG -> column.write(((Number) value).longValue(), repetition, definition);
            case FLOAT -> column.write(((Number) value).floatValue(), repetition, definition);
            case DOUBLE -> column.write(((Number) value).doubleValue(), repetition, definition);
            case DECIMAL -> column.write(unscaled(((BigDecimal) value).setScale(scale)), repetition, definition);
            case TEXT -> column.write(Binary.fromString((String) value), repetition, definition);
            case BYTES -> column.write(Binary.fromConstantByteArray((byte[]) value), repetition, definition);
            case INSTANT -> column.write(Micros.of((Instant) value), repetition, definition);
            case LOCAL_DATE_TIME ->
                column.write(Micros.of(((LocalDateTime) value).toInstant(ZoneOffset.UTC)), repetition, definition);
            case DATE -> column.write(Math.toIntExact(((LocalDate) value).toEpochDay()), repetition, definition);
        }
    }

    private static Binary unscaled(BigDecimal number) {
        byte[] digits = number.unscaledValue().toByteArray();
        byte[] padded = new byte[DECIMAL_BYTES];
        Arrays.fill(padded, (byte) (number.signum() < 0 ? -1 : 0));
        System.arraycopy(digits, 0, padded, DECIMAL_BYTES - digits.length, digits.length);
        return Binary.fromConstantByteArray(padded);
    }
}
