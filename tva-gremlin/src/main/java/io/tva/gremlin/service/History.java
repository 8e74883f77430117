package io.tva.gremlin.service;

import io.tva.engine.history.Counts;
import io.tva.engine.history.Diff;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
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
        super(name, Set.of(Service.Type.Start), parameters);
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        View view = Sources.view(getName(), traversal);
        if (!(view instanceof PresentView)) {
            throw new IllegalArgumentException(getName() + " takes its range from its parameters, so it cannot run in "
                    + view + ". Call it on g with no view");
        }
        Snapshot history = view.graph().engineTransaction().committed();
        return switch (getName()) {
            case DIFF -> diff(view, history, arguments);
            case CHANGES -> changes(view, history, arguments);
            default -> commits(view, history, arguments);
        };
    }

    private static Iterator<?> diff(View view, Snapshot history, Arguments arguments) {
        Diff diff = new Diff(
                history,
                end(view, arguments, "from", history.horizon().version()),
                end(view, arguments, "to", history.version()));
        ChangeMaps maps = new ChangeMaps(view);
        return Results.stream(() -> diff.next() ? maps.of(diff) : null);
    }

    private static long end(View view, Arguments arguments, String side, long otherwise) {
        Object time = arguments.get(side);
        if (time == null) {
            return version(view, arguments, side + "Version", otherwise);
        }
        if (arguments.get(side + "Version") != null) {
            throw new IllegalArgumentException(DIFF + " takes either " + side + " or " + side + "Version");
        }
        return PastView.atTime(view.graph(), arguments.name(side), time).version();
    }

    private static long version(View view, Arguments arguments, String parameter, long otherwise) {
        Object given = arguments.get(parameter);
        return given == null
                ? otherwise
                : PastView.atVersion(view.graph(), arguments.name(parameter), given)
                        .version();
    }

    private static Iterator<?> changes(View view, Snapshot history, Arguments arguments) {
        long after = version(view, arguments, "afterVersion", history.horizon().version());
        long limit = arguments.wholeNumber("limit", 1, Long.MAX_VALUE);
        ChangeMaps maps = new ChangeMaps(view);
        return Results.stream(new Supplier<@Nullable Object>() {
            private long version = after;
            private Diff commit = new Diff(history, after, after);
            private long emitted;

            @Override
            public @Nullable Object get() {
                while (!commit.next()) {
                    if (emitted >= limit || version == history.version()) {
                        return null;
                    }
                    Lookahead.checkInterrupt();
                    version++;
                    commit = new Diff(history, version - 1, version);
                }
                emitted++;
                return stamped(history, version, maps.of(commit));
            }
        });
    }

    /** The oldest version that a purge keeps sums up all the earlier ones, so it is not listed as a commit. */
    private static Iterator<?> commits(View view, Snapshot history, Arguments arguments) {
        long only = version(view, arguments, "version", -1);
        if (only >= 0 && (arguments.get("from") != null || arguments.get("to") != null)) {
            throw new IllegalArgumentException(COMMITS + " takes either a version, or from and to");
        }
        TimeRange range = arguments.range(history);
        long after = Math.max(
                only >= 0 ? only - 1 : range.lastVersionBefore(history),
                history.horizon().version());
        return LongStream.rangeClosed(after + 1, only >= 0 ? only : range.lastVersionIn(history))
                .mapToObj(version -> {
                    Map<String, @Nullable Object> row =
                            Results.row("info", new LinkedHashMap<>(history.commitInfo(version)));
                    row.putAll(Results.counts(
                            Counts.ofCommit(history.vertices(), version), Counts.ofCommit(history.edges(), version)));
                    return stamped(history, version, row);
                })
                .iterator();
    }

    private static Object stamped(Snapshot history, long version, Map<String, @Nullable Object> rest) {
        Map<String, @Nullable Object> row =
                Results.row("version", version, "time", Micros.toDateTime(history.timeOf(version)));
        row.putAll(rest);
        return row;
    }
}
