package io.tva.io.export;

import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a table can hold of a stored value. The files of an export and the tables in Spark share these rules. */
public final class FlatValues {
    private static final Instant FIRST_YEAR = Instant.parse("0000-01-01T00:00:00Z");
    private static final Instant AFTER_LAST_YEAR = Instant.parse("+10000-01-01T00:00:00Z");

    private FlatValues() {}

    /**
     * A stored value without its ids and meta-properties, or null for a null.
     *
     * @param hasLists whether several values under one key become a List, and not JSON text
     */
    public static @Nullable Object flatten(Object stored, boolean hasLists, Consumer<String> losses) {
        if (stored == NullValue.INSTANCE) {
            losses.accept("null values are left out");
            return null;
        }
        if (!(stored instanceof PropertyList list)) {
            return stored;
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (PropertyList.Entry entry : list.entries()) {
            values.add(NullValue.unwrap(entry.value()));
            if (!entry.meta().isEmpty()) {
                losses.accept("meta-properties are left out");
            }
            if (entry.id() != null) {
                losses.accept("the ids of vertex properties are left out");
            }
        }
        if (values.size() == 1) {
            return flatten(list.entries().get(0).value(), hasLists, losses);
        }
        losses.accept("several values under one key are written as one " + (hasLists ? "list" : "JSON list"));
        return hasLists ? values : ValueText.of(values);
    }

    /** The value as an instant, or null if it is not one or its year does not have four digits. */
    public static @Nullable Instant instant(Object value) {
        Instant instant = value instanceof Date date ? date.toInstant() : null;
        if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            instant = Instant.from((TemporalAccessor) value);
        }
        return instant != null && !instant.isBefore(FIRST_YEAR) && instant.isBefore(AFTER_LAST_YEAR) ? instant : null;
    }

    /** False for text with half a surrogate pair, which UTF-8 cannot carry. */
    public static boolean isUnicode(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i++))) {
                return false;
            }
        }
        return true;
    }
}
