package io.tva.spark.backup;

import io.tva.engine.columnar.BlockEntry;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a filter tells about every row that passes it. It may say less than the filter, and never more. Ranges of times are
 * closed, in epoch microseconds, and an open end counts as the greatest long.
 *
 * @param labels null for any
 */
public record Bounds(@Nullable Set<String> labels, Range start, Range end) implements Serializable {
    public static final Bounds NONE = new Bounds(null, Range.ALL, Range.ALL);

    public record Range(long least, long greatest) implements Serializable {
        public static final Range ALL = new Range(Long.MIN_VALUE, Long.MAX_VALUE);

        boolean overlaps(long from, long to) {
            return Math.max(least, from) <= Math.min(greatest, to);
        }

        private Range and(Range other) {
            return new Range(Math.max(least, other.least), Math.min(greatest, other.greatest));
        }

        private Range or(Range other) {
            return new Range(Math.min(least, other.least), Math.max(greatest, other.greatest));
        }
    }

    public Bounds and(Bounds other) {
        Set<String> both = labels == null ? other.labels : labels;
        if (labels != null && other.labels != null) {
            both = labels.stream().filter(other.labels::contains).collect(Collectors.toSet());
        }
        return new Bounds(both, start.and(other.start), end.and(other.end));
    }

    public Bounds or(Bounds other) {
        Set<String> either = labels == null || other.labels == null
                ? null
                : Stream.concat(labels.stream(), other.labels.stream()).collect(Collectors.toSet());
        return new Bounds(either, start.or(other.start), end.or(other.end));
    }

    /** Whether the label with a code passes. Nothing ever changes an element's label. */
    boolean admits(int label, List<String> names) {
        return labels == null || labels.contains(names.get(label));
    }

    boolean admitsLabels(BlockEntry block, List<String> names) {
        return block.labels().stream().anyMatch(label -> admits(label, names));
    }
}
