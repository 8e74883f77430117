package io.tva.spark.backup;

import java.io.Serializable;
import java.util.UUID;
import java.util.regex.Pattern;

/** The types that the ids of one kind of element have, and how one column holds them all. */
public record IdTypes(boolean hasNumbers, boolean hasTexts, boolean hasUuids) implements Serializable {
    static final IdTypes NONE = new IdTypes(false, false, false);

    private static final Pattern LIKE_A_NUMBER = Pattern.compile("0|-?[1-9]\\d*");
    private static final Pattern LIKE_A_UUID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    IdTypes with(Object id) {
        return new IdTypes(
                hasNumbers || id instanceof Number, hasTexts || id instanceof String, hasUuids || id instanceof UUID);
    }

    /** Whether the column is of longs. Otherwise it is of {@link #text}. */
    public boolean areLongs() {
        return !hasTexts && !hasUuids;
    }

    /** An id as text that no other id has. A text id that might be taken for one of another type is put in quotes. */
    public String text(Object id) {
        if (id instanceof String text && (hasNumbers || hasUuids)) {
            boolean isAmbiguous = text.startsWith("\"")
                    || (hasNumbers && LIKE_A_NUMBER.matcher(text).matches())
                    || (hasUuids && LIKE_A_UUID.matcher(text).matches());
            return isAmbiguous ? '"' + text + '"' : text;
        }
        return id.toString();
    }
}
