package io.tva.gremlin.service;

import static java.util.Objects.requireNonNullElse;

import io.tva.engine.history.Counts;
import io.tva.engine.history.Diff;
import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Ids;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.CommitNumbers;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.View;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** The services that say what was committed. */
public final class History extends TvaService {
    public static final String DIFF = "tva.diff";
    public static final String CHANGES = "tva.changes";
    public static final String COMMITS = "tva.commits";

    static final List<History> ALL = List.of(
            new History(
                    DIFF,
                    "from",
                    "The time of the graph to start from; the beginning if absent",
                    "to",
                    "The time of the graph to end with; now if absent",
                    "fromVersion",
                    "A version in place of from",
                    "toVersion",
                    "A version in place of to"),
            new History(
                    CHANGES,
                    "afterVersion",
                    "The last version that has been seen; the beginning if absent",
                    "limit",
                    "Ends the feed with the commit in which this many changes are reached"),
            new History(
                    COMMITS,
                    "from",
                    "The earliest time; open if absent",
                    "to",
                    "The end, exclusive; open if absent",
                    "version",
                    "The one commit to give, in place of a range"));

    private History(String name, String... parameters) {
        super(
                name,
                name.equals(DIFF) ? Set.of(Service.Type.Start, Service.Type.Streaming) : Set.of(Service.Type.Start),
                parameters);
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        View view = Sources.view(getName(), traversal);
        if (SourceOptions.viewName(traversal) != null) {
            throw new IllegalArgumentException(getName() + " takes its range from its parameters, so it cannot run in "
                    + (view instanceof PresentView ? SourceOptions.viewName(traversal) : view)
                    + ". Call it on g with no view");
        }
        Snapshot stored = SourceOptions.history(traversal);
        return switch (getName()) {
            case DIFF -> new Differences(view, stored, arguments).all();
            case CHANGES -> changes(view, stored, arguments);
            default -> commits(view, stored, arguments);
        };
    }

    /** Only {@code tva.diff} gets here. The source may have a view, which is how a dropped element is found. */
    @Override
    public Function<@Nullable Object, Iterator<?>> mapper(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        Differences differences =
                new Differences(Sources.view(DIFF, traversal), SourceOptions.history(traversal), arguments);
        return object -> {
            if (!(object instanceof Vertex || object instanceof Edge)) {
                throw new IllegalArgumentException(
                        DIFF + " takes a vertex or an edge, not " + Suggestions.describe(object));
            }
            ElementKind kind = object instanceof Vertex ? ElementKind.VERTEX : ElementKind.EDGE;
            return differences.of(kind, Ids.require(((Element) object).id())).iterator();
        };
    }

    private static long version(View view, Snapshot stored, Arguments arguments, String parameter, long otherwise) {
        Object given = arguments.get(parameter);
        return given == null ? otherwise : CommitNumbers.of(view.graph(), stored, arguments.name(parameter), given);
    }

    private static Iterator<?> changes(View view, Snapshot stored, Arguments arguments) {
        long after = version(
                view, stored, arguments, "afterVersion", stored.horizon().version());
        long limit = arguments.wholeNumber("limit", 1, Long.MAX_VALUE);
        ChangeMaps maps = new ChangeMaps(view);
        return Results.stream(new Supplier<@Nullable Object>() {
            private long version = after;
            private Iterator<CorrectedChange> corrected = Collections.emptyIterator();
            private @Nullable Diff ordinary;
            private long emitted;

            @Override
            public @Nullable Object get() {
                while (true) {
                    Map<String, @Nullable Object> change = corrected.hasNext()
                            ? maps.of(corrected.next())
                            : ordinary != null && ordinary.next() ? maps.of(ordinary) : null;
                    if (change != null) {
                        emitted++;
                        return stamped(stored, version, change);
                    } else if (emitted >= limit || version == stored.version()) {
                        return null;
                    }
                    Lookahead.checkInterrupt();
                    version++;
                    corrected = correctedChanges(stored, version).iterator();
                    ordinary = corrected.hasNext() ? null : new Diff(stored, version - 1, version);
                }
            }
        });
    }

    /** The oldest version that a purge keeps sums up all the earlier ones, so it is not listed as a commit. */
    private static Iterator<?> commits(View view, Snapshot stored, Arguments arguments) {
        long only = version(view, stored, arguments, "version", -1);
        if (only >= 0 && (arguments.get("from") != null || arguments.get("to") != null)) {
            throw new IllegalArgumentException(COMMITS + " takes either a version, or from and to");
        }
        TimeRange range = arguments.range(stored);
        long after = Math.max(
                only >= 0 ? only - 1 : range.lastVersionBefore(stored),
                stored.horizon().version());
        return LongStream.rangeClosed(after + 1, only >= 0 ? only : range.lastVersionIn(stored))
                .mapToObj(version -> stamped(stored, version, commit(stored, version)))
                .iterator();
    }

    private static Map<String, @Nullable Object> commit(Snapshot stored, long version) {
        Map<String, @Nullable Object> row = Results.row("recorded", Micros.toDateTime(stored.recorded(version)));
        String user = stored.user(version);
        if (user != null) {
            row.put("user", user);
        }
        row.put("info", new LinkedHashMap<>(stored.commitInfo(version)));
        List<CorrectedChange> corrected = correctedChanges(stored, version);
        if (corrected.isEmpty()) {
            row.putAll(Results.counts(
                    Counts.ofCommit(stored.vertices(), version), Counts.ofCommit(stored.edges(), version)));
            return row;
        }
        row.putAll(Results.counts(counts(corrected, ElementKind.VERTEX), counts(corrected, ElementKind.EDGE)));
        long from = corrected.stream().mapToLong(CorrectedChange::from).min().orElseThrow();
        long to = corrected.stream()
                .mapToLong(change -> requireNonNullElse(change.to(), Long.MAX_VALUE))
                .max()
                .orElseThrow();
        ChangeMaps.putPeriod(row, from, to == Long.MAX_VALUE ? null : to);
        return row;
    }

    /** Variables are not in the feed. */
    private static List<CorrectedChange> correctedChanges(Snapshot stored, long version) {
        List<CorrectedChange> all = stored.correctedChanges(version);
        return all.isEmpty()
                ? all
                : all.stream()
                        .filter(change -> change.kind() != ElementKind.VARIABLE)
                        .toList();
    }

    private static Counts counts(List<CorrectedChange> changes, ElementKind kind) {
        List<CorrectedChange> own =
                changes.stream().filter(change -> change.kind() == kind).toList();
        long added = own.stream().filter(change -> change.before() == null).count();
        long removed = own.stream().filter(change -> change.after() == null).count();
        return new Counts(added, own.size() - added - removed, removed);
    }

    private static Object stamped(Snapshot history, long version, Map<String, @Nullable Object> rest) {
        Map<String, @Nullable Object> row =
                Results.row("version", version, "time", Micros.toDateTime(history.timeOf(version)));
        row.putAll(rest);
        return row;
    }
}
