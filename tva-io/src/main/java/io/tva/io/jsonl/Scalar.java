package io.tva.io.jsonl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.engine.value.Values;
import io.tva.io.report.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A type whose values are written as one piece of text. Its name is part of the file format.
 *
 * @param print takes a value of this type
 */
record Scalar(String name, Class<?> type, Function<Object, String> print, Function<String, Object> parse) {
    /** A limit on a number's length, because parsing takes time that is quadratic in it. */
    static final int MOST_DIGITS = 10_000;

    @SuppressWarnings("JavaUtilDate") // Users' values.
    private static final List<Scalar> ALL = List.of(
            of(String.class, text -> text),
            of(Boolean.class, Scalar::bool),
            of(Byte.class, Byte::valueOf),
            of(Short.class, Short::valueOf),
            of(Integer.class, Integer::valueOf),
            of(Long.class, Long::valueOf),
            of(Float.class, Float::valueOf),
            of(Double.class, Double::valueOf),
            of(Character.class, Scalar::character),
            of(BigInteger.class, text -> new BigInteger(digits(text))),
            of(BigDecimal.class, text -> new BigDecimal(digits(text))),
            of(UUID.class, UUID::fromString),
            of(Instant.class, Instant::parse),
            of(OffsetDateTime.class, OffsetDateTime::parse),
            of(ZonedDateTime.class, ZonedDateTime::parse),
            of(LocalDate.class, LocalDate::parse),
            of(LocalDateTime.class, LocalDateTime::parse),
            of(LocalTime.class, LocalTime::parse),
            of(OffsetTime.class, OffsetTime::parse),
            of(Duration.class, Duration::parse),
            of(Period.class, Period::parse),
            of(Year.class, Year::parse),
            of(YearMonth.class, YearMonth::parse),
            of(MonthDay.class, MonthDay::parse),
            of(ZoneOffset.class, ZoneOffset::of),
            of(Date.class, date -> date.toInstant().toString(), text -> Date.from(Instant.parse(text))),
            of(Timestamp.class, time -> time.toInstant().toString(), text -> Timestamp.from(Instant.parse(text))),
            of(byte[].class, Base64.getEncoder()::encodeToString, Base64.getDecoder()::decode),
            of(
                    ByteBuffer.class,
                    Scalar::base64,
                    text -> ByteBuffer.wrap(Base64.getDecoder().decode(text))));

    private static final Map<String, Scalar> BY_NAME =
            ALL.stream().collect(Collectors.toMap(Scalar::name, scalar -> scalar));
    private static final Map<Class<?>, Scalar> BY_TYPE =
            ALL.stream().collect(Collectors.toMap(Scalar::type, scalar -> scalar));

    static @Nullable Scalar named(String name) {
        return BY_NAME.get(name);
    }

    static @Nullable Scalar ofValue(Object value) {
        return BY_TYPE.get(value instanceof ByteBuffer ? ByteBuffer.class : value.getClass());
    }

    /** The value as text, or null if that would not read back bit for bit, as with some NaNs and remote years. */
    @Nullable
    String exactText(Object value) {
        try {
            String text = print.apply(value);
            return Arrays.equals(Values.encode(parse.apply(text)), Values.encode(value)) ? text : null;
        } catch (IllegalArgumentException | DateTimeException unreadable) {
            return null;
        }
    }

    private static <T> Scalar of(Class<T> type, Function<String, T> parse) {
        return of(type, Object::toString, parse);
    }

    private static <T> Scalar of(Class<T> type, Function<T, String> print, Function<String, T> parse) {
        return new Scalar(type.getSimpleName(), type, value -> print.apply(type.cast(value)), parse::apply);
    }

    private static Boolean bool(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException("it is true or false");
        }
        return Boolean.valueOf(text);
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("it is one character");
        }
        return text.charAt(0);
    }

    private static String digits(String text) {
        if (text.length() > MOST_DIGITS) {
            throw new IllegalArgumentException("it has over " + Words.count(MOST_DIGITS, "digit"));
        }
        return text;
    }

    private static String base64(ByteBuffer buffer) {
        return UTF_8.decode(Base64.getEncoder().encode(buffer.duplicate())).toString();
    }
}
