package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.io.parquet.FieldType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the one type of column that holds all the values of a key, and converts each value to it. */
public final class KeyType {
    private static final List<FieldType> WHOLE =
            List.of(FieldType.BYTE, FieldType.SHORT, FieldType.INT, FieldType.LONG);
    private static final Map<Class<?>, FieldType> PLAIN = Map.of(
            Boolean.class, FieldType.BOOLEAN,
            Byte.class, FieldType.BYTE,
            Short.class, FieldType.SHORT,
            Integer.class, FieldType.INT,
            Long.class, FieldType.LONG,
            Float.class, FieldType.FLOAT,
            Double.class, FieldType.DOUBLE,
            BigDecimal.class, FieldType.DECIMAL,
            BigInteger.class, FieldType.DECIMAL,
            byte[].class, FieldType.BYTES);
    private static final long LARGEST_EXACT_DOUBLE = 1L << 53;
    private static final int LONG_DIGITS = 19;

    private final Set<FieldType> seen = EnumSet.noneOf(FieldType.class);
    private boolean hasLists;
    private boolean hasNesting;
    private boolean allUuids = true;
    private boolean wholesFitDouble = true;
    private long wholeDigits;
    private int scale;
    private @Nullable FieldType settled;

    public void add(Object value) {
        settled = null;
        if (value instanceof Collection<?> items) {
            hasLists = true;
            items.stream().filter(Objects::nonNull).forEach(this::addItem);
        } else {
            addItem(value);
        }
    }

    private void addItem(Object value) {
        FieldType type = typeOf(value);
        seen.add(type);
        hasNesting |= value instanceof Collection<?> || value instanceof Map<?, ?>;
        allUuids &= value instanceof UUID;
        if (type == FieldType.DECIMAL) {
            BigDecimal number = decimal(value);
            wholeDigits = Math.max(wholeDigits, (long) number.precision() - number.scale());
            scale = Math.max(scale, number.scale());
        } else if (WHOLE.contains(type)) {
            long number = ((Number) value).longValue();
            wholesFitDouble &= number >= -LARGEST_EXACT_DOUBLE && number <= LARGEST_EXACT_DOUBLE;
            wholeDigits = Math.max(wholeDigits, LONG_DIGITS);
        }
    }

    private static FieldType typeOf(Object value) {
        if (value instanceof LocalDate date && hasFourDigits(date.getYear())) {
            return FieldType.DATE;
        } else if (value instanceof LocalDateTime time && hasFourDigits(time.getYear())) {
            return FieldType.LOCAL_DATE_TIME;
        }
        return FlatValues.instant(value) == null
                ? PLAIN.getOrDefault(value.getClass(), FieldType.TEXT)
                : FieldType.INSTANT;
    }

    private static boolean hasFourDigits(int year) {
        return year >= 1 && year <= 9999;
    }

    /** The type of the values, or of their items if they are lists. */
    public FieldType type() {
        if (settled == null) {
            settled = commonType();
        }
        return settled;
    }

    private FieldType commonType() {
        Set<FieldType> others = EnumSet.noneOf(FieldType.class);
        seen.stream().filter(type -> !WHOLE.contains(type)).forEach(others::add);
        if (others.equals(Set.of(FieldType.DECIMAL))) {
            return wholeDigits + scale <= FieldType.PRECISION ? FieldType.DECIMAL : FieldType.TEXT;
        } else if (seen.size() == 1 || (others.isEmpty() && !seen.isEmpty())) {
            return Collections.max(seen);
        }
        boolean allNumbers =
                !others.isEmpty() && Set.of(FieldType.FLOAT, FieldType.DOUBLE).containsAll(others);
        return allNumbers && wholesFitDouble ? FieldType.DOUBLE : FieldType.TEXT;
    }

    public int scale() {
        return scale;
    }

    public boolean isList() {
        return hasLists && !hasNesting;
    }

    /** Whether every value is a UUID, which is written as text because Spark reads no other form. */
    boolean isUuid() {
        return allUuids && !hasLists;
    }

    /** The value as the column's type has it. */
    Object cell(Object value, ElementKind kind, Object id, String key, Losses losses) {
        if (!isList()) {
            return single(value, kind, id, key, losses);
        }
        if (!(value instanceof List<?>)) {
            losses.add("sets, and single values beside lists, are written as lists", kind, id, key);
        }
        List<@Nullable Object> cells = new ArrayList<>();
        for (Object each : value instanceof Collection<?> items ? items : List.of(value)) {
            cells.add(each == null ? null : single(each, kind, id, key, losses));
        }
        return cells;
    }

    private Object single(Object value, ElementKind kind, Object id, String key, Losses losses) {
        Consumer<String> lost = loss -> losses.add(loss, kind, id, key);
        switch (type()) {
            case TEXT -> {
                String text =
                        value instanceof String || isUuid() ? value.toString() : losses.asText(value, kind, id, key);
                if (!FlatValues.isUnicode(text)) {
                    lost.accept("half a surrogate pair is written as ?");
                }
                return text;
            }
            case INSTANT -> {
                Instant instant = requireNonNull(FlatValues.instant(value));
                if (!(value instanceof OffsetDateTime time && time.getOffset().equals(ZoneOffset.UTC))) {
                    lost.accept("times are written in UTC, without their own type or offset");
                }
                noteNanoseconds(instant, lost);
                return instant;
            }
            case LOCAL_DATE_TIME -> noteNanoseconds((LocalDateTime) value, lost);
            case DECIMAL -> {
                if (!(value instanceof BigDecimal number && number.scale() == scale)) {
                    lost.accept("a key's numbers are written as decimals, all with as many digits after the point");
                }
                return decimal(value);
            }
            default -> {
                if (typeOf(value) != type()) {
                    lost.accept("numbers of several types under one key are written as the widest");
                }
            }
        }
        return value;
    }

    private static void noteNanoseconds(TemporalAccessor time, Consumer<String> lost) {
        if (time.get(ChronoField.NANO_OF_SECOND) % 1_000 != 0) {
            lost.accept("times are cut to the microsecond");
        }
    }

    private static BigDecimal decimal(Object number) {
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }
}
