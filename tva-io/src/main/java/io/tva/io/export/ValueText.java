package io.tva.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.engine.value.SerializedObject;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** A value as text, for a format that lacks its type: ISO-8601 for times, Base64 for bytes, JSON for collections. */
public final class ValueText {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private ValueText() {}

    public static String of(Object value) {
        if (value instanceof SerializedObject object) {
            return of(object.bytes());
        }
        if (value instanceof ByteBuffer buffer) {
            return UTF_8.decode(Base64.getEncoder().encode(buffer.duplicate())).toString();
        }
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        if (value instanceof ZonedDateTime time) {
            return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time);
        }
        if (value instanceof Date date) {
            return date.toInstant().toString();
        }
        if (value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || value.getClass().isArray()) {
            return json(plain(value));
        }
        return value.toString();
    }

    private static String json(@Nullable Object plain) {
        try {
            return MAPPER.writeValueAsString(plain);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Map<?, ?> map) {
            if (!map.keySet().stream().allMatch(String.class::isInstance)) {
                return plain(map.entrySet().stream()
                        .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
                        .toList());
            }
            Map<Object, @Nullable Object> fields = new LinkedHashMap<>();
            map.forEach((key, item) -> fields.put(key, plain(item)));
            return fields;
        }
        List<@Nullable Object> items = new ArrayList<>();
        if (value instanceof Collection<?> collection) {
            collection.forEach(item -> items.add(plain(item)));
        } else if (value.getClass().isArray() && !(value instanceof byte[])) {
            IntStream.range(0, Array.getLength(value)).forEach(i -> items.add(plain(Array.get(value, i))));
        } else {
            return of(value);
        }
        return items;
    }
}
