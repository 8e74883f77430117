package io.tva.engine.catalog;

import java.util.List;
import java.util.stream.Collectors;

/** A name for a version. */
public record Tag(String name, long version) {
    private static final int MOST_NAMED = 5;

    /** Names the first few of some tags, for a message. */
    public static String describe(List<Tag> tags) {
        return tags.stream()
                        .limit(MOST_NAMED)
                        .map(tag -> "'" + tag.name + "' (version " + tag.version + ")")
                        .collect(Collectors.joining(", "))
                + (tags.size() > MOST_NAMED ? " and " + (tags.size() - MOST_NAMED) + " more" : "");
    }
}
