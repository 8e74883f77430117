package io.tva.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.io.report.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** What a column's physical values mean, by its logical type or by the converted type that older writers give. */
final class Scalars {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MOST_DECIMAL_DIGITS = 1_000;

    private Scalars() {}

    /**
     * A function from a physical value (a Boolean, Integer, Long, Float, Double or byte[]) to a cell; null for a type
     * that cannot be read.
     */
    static @Nullable UnaryOperator<Object> decoder(SchemaElement column) {
        if (column.getType() == Type.INT96) {
            return value -> int96((byte[]) value);
        }
        // DuckDB marks an interval's logical type as unknown, and gives the real one as the converted type.
        if (column.isSetLogicalType() && !column.getLogicalType().isSetUNKNOWN()) {
            return byLogicalType(column.getLogicalType());
        }
        return column.isSetConverted_type()
                ? byConvertedType(column.getConverted_type(), column.getScale())
                : UnaryOperator.identity();
    }

    private static @Nullable UnaryOperator<Object> byLogicalType(LogicalType type) {
        if (!type.isSet()) {
            return null;
        }
        return switch (type.getSetField()) {
            case STRING, ENUM, JSON -> Scalars::text;
            case DECIMAL -> decimal(type.getDECIMAL().getScale());
            case DATE -> Scalars::date;
            case TIME -> clock(unit(type.getTIME().getUnit()));
            case TIMESTAMP ->
                timestamp(
                        unit(type.getTIMESTAMP().getUnit()), type.getTIMESTAMP().isIsAdjustedToUTC());
            case INTEGER ->
                whole(type.getINTEGER().getBitWidth(), type.getINTEGER().isIsSigned());
            case UUID -> value -> uuid((byte[]) value);
            case BSON, GEOMETRY, GEOGRAPHY -> UnaryOperator.identity();
            default -> null;
        };
    }

    private static @Nullable UnaryOperator<Object> byConvertedType(ConvertedType type, int scale) {
        return switch (type) {
            case UTF8, ENUM, JSON -> Scalars::text;
            case DECIMAL -> decimal(scale);
            case DATE -> Scalars::date;
            case TIME_MILLIS -> clock(ChronoUnit.MILLIS);
            case TIME_MICROS -> clock(ChronoUnit.MICROS);
            case TIMESTAMP_MILLIS -> timestamp(ChronoUnit.MILLIS, true);
            case TIMESTAMP_MICROS -> timestamp(ChronoUnit.MICROS, true);
            case INT_8 -> whole(8, true);
            case INT_16 -> whole(16, true);
            case UINT_32 -> whole(32, false);
            case UINT_64 -> whole(64, false);
            case INT_32, INT_64, UINT_8, UINT_16, BSON -> UnaryOperator.identity();
            case INTERVAL -> value -> interval((byte[]) value);
            case MAP, MAP_KEY_VALUE, LIST -> null;
        };
    }

    private static Object text(Object value) {
        byte[] bytes = (byte[]) value;
        String text = new String(bytes, UTF_8);
        if (text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
            throw new IllegalArgumentException("the text " + Words.quote(text) + " is not UTF-8");
        }
        return text;
    }

    private static UnaryOperator<Object> whole(int bits, boolean signed) {
        if (signed && bits == 8) {
            return value -> ((Number) value).byteValue();
        } else if (signed && bits == 16) {
            return value -> ((Number) value).shortValue();
        } else if (signed || bits < 32) {
            return UnaryOperator.identity();
        } else if (bits == 32) {
            return value -> Integer.toUnsignedLong((Integer) value);
        }
        return value -> (Long) value >= 0 ? value : new BigDecimal(Long.toUnsignedString((Long) value));
    }

    private static UnaryOperator<Object> decimal(int scale) {
        return value -> {
            BigInteger digits = value instanceof byte[] bytes
                    ? new BigInteger(bytes)
                    : BigInteger.valueOf(((Number) value).longValue());
            // A decimal digit takes less than four bits.
            if (scale < 0 || scale > MOST_DECIMAL_DIGITS || digits.bitLength() > 4 * MOST_DECIMAL_DIGITS) {
                throw new OverLimit("a decimal has over " + Words.count(MOST_DECIMAL_DIGITS, "digit"));
            }
            return new BigDecimal(digits, scale);
        };
    }

    private static Object date(Object value) {
        int days = (Integer) value;
        return days == Integer.MAX_VALUE || days == -Integer.MAX_VALUE ? infinity(days) : LocalDate.ofEpochDay(days);
    }

    private static UnaryOperator<Object> timestamp(ChronoUnit unit, boolean isUtc) {
        return value -> {
            long count = (Long) value;
            if (count == Long.MAX_VALUE || count == -Long.MAX_VALUE) {
                return infinity(count);
            }
            Instant instant = Instant.EPOCH.plus(count, unit);
            return isUtc ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        };
    }

    /** DuckDB writes its infinite times as the largest number. In a column of ends, this word means no end. */
    private static String infinity(long sign) {
        return sign > 0 ? "infinity" : "-infinity";
    }

    private static UnaryOperator<Object> clock(ChronoUnit unit) {
        return value -> LocalTime.MIDNIGHT.plus(((Number) value).longValue(), unit);
    }

    private static ChronoUnit unit(TimeUnit unit) {
        return unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    /** Spark's and Hive's time, in UTC: the nanosecond of the day, and then the Julian day. */
    private static Instant int96(byte[] bytes) {
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return Instant.EPOCH
                .plus(parts.getInt(Long.BYTES) - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .plusNanos(parts.getLong(0));
    }

    private static UUID uuid(byte[] bytes) {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new UUID(halves.getLong(), halves.getLong());
    }

    /** Months, days and milliseconds, as ISO-8601 text, since no Java type holds all three. */
    private static String interval(byte[] bytes) {
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Period period = Period.of(0, parts.getInt(), parts.getInt());
        Duration rest = Duration.ofMillis(Integer.toUnsignedLong(parts.getInt()));
        return period + (rest.isZero() ? "" : rest.toString().substring(1));
    }
}
