package io.tva.io.export;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Words;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the data that a format could not carry. For each kind of loss it keeps a count and the first example. */
final class Losses {
    private static final class Kind {
        final String firstPlace;
        long count;

        Kind(String firstPlace) {
            this.firstPlace = firstPlace;
        }
    }

    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    private final Set<String> advice = new HashSet<>();

    /** Notes something that a reader of the file should know, though no data is lost by it. */
    void advise(String note, ElementKind kind, Object id, @Nullable String key) {
        advice.add(note);
        add(note, kind, id, key);
    }

    /** @param key the property concerned, or null for the element itself */
    void add(String loss, ElementKind kind, Object id, @Nullable String key) {
        Kind known = kinds.computeIfAbsent(
                loss,
                unused -> new Kind((key == null ? "" : Words.quote(key) + " of ") + kind + " " + Words.quote(id)));
        known.count++;
    }

    /** Notes that a value is written as text, and returns that text. */
    String asText(Object value, ElementKind kind, Object id, String key) {
        add(typeName(value) + " values are written as text", kind, id, key);
        return ValueText.of(value);
    }

    static String typeName(Object value) {
        return Stream.<Class<?>>of(List.class, Set.class, Map.class, ByteBuffer.class)
                .filter(type -> type.isInstance(value))
                .findFirst()
                .orElse(value.getClass())
                .getSimpleName();
    }

    List<String> describe(boolean withAdvice) {
        return kinds.entrySet().stream()
                .filter(entry -> withAdvice || !advice.contains(entry.getKey()))
                .map(entry -> entry.getKey() + ": " + entry.getValue().firstPlace
                        + (entry.getValue().count > 1
                                ? " and " + Words.number(entry.getValue().count - 1) + " more"
                                : ""))
                .toList();
    }
}
