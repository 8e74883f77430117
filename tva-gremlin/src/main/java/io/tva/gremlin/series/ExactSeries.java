package io.tva.gremlin.series;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.exec.Dedup;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.Viewed;
import java.time.OffsetDateTime;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A row for each longest period in which an answer stays the same. */
final class ExactSeries extends Lookahead<Map<String, Object>> {
    private final Snapshot history;
    private final Answers answers;
    private final boolean ordered;
    private final long end;

    /** The start of the next period, and the answer in it once that is known. */
    private long start;

    private OffsetDateTime startTime;
    private @Nullable Answer answer;

    ExactSeries(TemporalGraph graph, Snapshot history, Question question, Request request) {
        this.history = history;
        this.answers = new Answers(graph, history, question, true);
        this.ordered = question.isOrdered();
        this.start = request.from();
        this.startTime = Micros.toDateTime(start);
        this.end = request.to();
    }

    @Override
    protected @Nullable Map<String, Object> advance() {
        if (start >= end) {
            return null;
        }
        Answer value = answer == null ? answerAt(history.versionAt(start)) : answer;
        do {
            checkInterrupt();
            long change = answers.nextChange();
            start = change > history.version() ? end : Math.min(end, history.timeOf(change));
            // Commits may share a time, and only the last of them is ever seen.
            boolean isLast = start == end || change == history.version() || history.timeOf(change + 1) > start;
            answer = start == end ? null : answerAt(isLast ? change : history.versionAt(start));
        } while (answer != null && answer.identity.equals(value.identity));
        Map<String, Object> row = new LinkedHashMap<>(4);
        row.put("from", startTime);
        if (start != Long.MAX_VALUE) {
            startTime = Micros.toDateTime(start);
            row.put("to", startTime);
        }
        row.put("value", value.results);
        return row;
    }

    private Answer answerAt(long version) {
        List<@Nullable Object> results = answers.at(version);
        return new Answer(results, identity(results));
    }

    /** Equal for answers that are the same: as multisets, or in order after {@code order()}. */
    private Object identity(List<@Nullable Object> results) {
        if (results.size() == 1 && results.get(0) instanceof Number number) {
            return number;
        } else if (ordered || results.size() < 2) {
            return requireNonNull(comparable(results));
        }
        Map<@Nullable Object, Integer> counts = new HashMap<>();
        results.forEach(result -> counts.merge(comparable(result), 1, Integer::sum));
        return counts;
    }

    /** A copy in which elements are equal by id and version, and arrays and graphs by their contents. */
    private static @Nullable Object comparable(@Nullable Object value) {
        if (value instanceof Number || value instanceof String) {
            return value;
        } else if (value instanceof Viewed) {
            return Dedup.versionOf(value);
        } else if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = new HashMap<>();
            map.forEach((key, item) -> copy.put(comparable(key), comparable(item)));
            return copy;
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return new AbstractMap.SimpleEntry<>(comparable(entry.getKey()), comparable(entry.getValue()));
        } else if (value instanceof Iterable<?> items) {
            Collection<@Nullable Object> copy = value instanceof BulkSet<?>
                    ? new BulkSet<>()
                    : value instanceof Set<?> ? new HashSet<>() : new ArrayList<>(1);
            items.forEach(item -> copy.add(comparable(item)));
            return value instanceof Path path ? List.of(copy, path.labels()) : copy;
        } else if (value instanceof Graph graph) {
            Set<@Nullable Object> contents = new HashSet<>();
            Consumer<Element> describe = element -> contents.add(List.of(
                    element.toString(),
                    IteratorUtils.set(IteratorUtils.map(
                            element.properties(),
                            property -> Arrays.asList(property.key(), comparable(property.value()))))));
            graph.vertices().forEachRemaining(describe);
            graph.edges().forEachRemaining(describe);
            return contents;
        }
        return value != null && value.getClass().isArray() ? comparable(IteratorUtils.asList(value)) : value;
    }

    private record Answer(List<@Nullable Object> results, Object identity) {}
}
