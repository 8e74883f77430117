package io.tva.gremlin.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Finds what a user probably meant. */
public final class Suggestions {
    private static final int LONGEST_COMPARED = 100;

    private Suggestions() {}

    /** The known name that is fewest edits from the given one. */
    public static String nearest(String given, Collection<String> known) {
        String typed =
                given.substring(0, Math.min(given.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return Collections.min(
                known, Comparator.comparing(name -> distance.apply(typed, name.toLowerCase(Locale.ROOT))));
    }

    /** Whether a known name is at most two edits from the given one, whatever the case of their letters. */
    public static boolean isNear(String given, Collection<String> known) {
        LevenshteinDistance upToTwo = new LevenshteinDistance(2);
        String typed = given.toLowerCase(Locale.ROOT);
        return known.stream().anyMatch(name -> upToTwo.apply(typed, name.toLowerCase(Locale.ROOT)) >= 0);
    }

    /** A value with its type, for a message that says it does not fit. */
    public static String describe(@Nullable Object value) {
        return value == null ? "null" : "the " + value.getClass().getSimpleName() + " '" + value + "'";
    }
}
