package io.tva.io.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a table that has types of its own into property values. */
public final class TypedValues {
    private TypedValues() {}

    /** Whether inferring a type from the cell's text could not give the value back. */
    public static boolean hasNoText(Object cell) {
        return cell instanceof List<?> || cell instanceof Map<?, ?> || cell instanceof byte[] || cell instanceof UUID;
    }

    /** The cell, with its times in the form that times from text have, which every driver can read. */
    public static Object stored(Object cell, ZoneId zone) {
        if (cell instanceof String || cell instanceof Number) {
            return cell;
        } else if (cell instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        } else if (cell instanceof OffsetDateTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC);
        } else if (cell instanceof LocalDateTime time) {
            return time.atZone(zone).toInstant().atOffset(ZoneOffset.UTC);
        } else if (cell instanceof LocalDate date) {
            return date.atStartOfDay(zone).toInstant().atOffset(ZoneOffset.UTC);
        } else if (cell instanceof LocalTime clock) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(clock);
        } else if (cell instanceof List<?> items) {
            List<@Nullable Object> list = new ArrayList<>(items.size());
            items.forEach(item -> list.add(storedOrNull(item, zone)));
            return list;
        } else if (cell instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, value) -> map.put(storedOrNull(key, zone), storedOrNull(value, zone)));
            return map;
        }
        return cell;
    }

    private static @Nullable Object storedOrNull(@Nullable Object cell, ZoneId zone) {
        return cell == null ? null : stored(cell, zone);
    }
}
