package io.tva.bench.workload;

import static io.tva.bench.data.Pokec.COMPLETION;
import static io.tva.bench.data.Pokec.FRIEND;
import static io.tva.bench.data.Pokec.USER;
import static io.tva.bench.data.Pokec.WEIGHT;
import static io.tva.engine.read.Direction.OUT;

import io.tva.bench.data.Pokec;
import io.tva.bench.query.Query;
import io.tva.bench.query.Reader;
import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.jspecify.annotations.Nullable;

/** T-mgBench: questions about a social network whose users, or whose edges, are updated. */
public final class MgBench {
    private static final int RANGE = 100;
    private static final int THRESHOLD = 50;
    private static final List<String> PROFILE = List.of(COMPLETION, "gender", "age");

    public static final Query POINT = new Query(
            "Q1 point read",
            1,
            USER,
            walk -> walk.values(COMPLETION, "gender", "age"),
            "SELECT completion_percentage, gender, age FROM @User u WHERE vid = :id LIMIT 1",
            (reader, user, answer) -> reader.values(user, PROFILE, answer));

    public static final Query VERSIONS = new Query(
            "Q2 versions in a range",
            RANGE,
            USER,
            walk -> walk.values(COMPLETION),
            "SELECT completion_percentage FROM @User u WHERE vid = :id",
            (reader, user, answer) -> reader.versions(user, COMPLETION, reader.from(), reader.to(), valuesTo(answer)));

    public static final Query ONE_HOP = new Query(
            "Q3 one hop",
            1,
            USER,
            walk -> walk.out(FRIEND).values(COMPLETION),
            "SELECT completion_percentage FROM @Friend e JOIN @User v ON v.vid = e.dst WHERE e.src = :id",
            (reader, user, answer) -> reader.neighbours(
                    user,
                    OUT,
                    FRIEND,
                    friend -> answer.accept(Objects.requireNonNull(reader.value(friend, COMPLETION)))));

    public static final Query ONE_HOP_IN_RANGE = new Query(
            "Q4 one hop in a range",
            RANGE,
            USER,
            walk -> walk.eachVersion(COMPLETION).out(FRIEND).values(COMPLETION),
            """
            SELECT v.completion_percentage FROM @User u JOIN @Friend e ON e.src = u.vid JOIN @User v ON v.vid = e.dst
            WHERE u.vid = :id AND overlap(u, e) AND overlap(e, v) AND overlap(u, v)""",
            MgBench::oneHopInRange);

    public static final Query TWO_HOPS = new Query(
            "Two hops, filter, count",
            1,
            USER,
            walk -> walk.out(FRIEND)
                    .out(FRIEND)
                    .has(COMPLETION, P.gte(THRESHOLD))
                    .count(),
            """
            SELECT COUNT(*) FROM @Friend a JOIN @Friend b ON b.src = a.dst JOIN @User v ON v.vid = b.dst
            WHERE a.src = :id AND completion_percentage >=\s""" + THRESHOLD,
            (reader, user, answer) -> {
                long[] count = {0};
                reader.neighbours(
                        user,
                        OUT,
                        FRIEND,
                        friend -> reader.neighbours(
                                friend, OUT, FRIEND, second -> count[0] += passes(reader.value(second, COMPLETION))));
                answer.accept(count[0]);
            });

    public static final Query THREE_HOPS = Hops.distinctCount("Three hops, distinct count", USER, FRIEND, 3);

    public static final Query SNAPSHOT = new Query(
            "Snapshot filter, count",
            1,
            null,
            walk -> walk.then(t -> t.hasLabel(USER))
                    .has(COMPLETION, P.gte(THRESHOLD))
                    .count(),
            "SELECT COUNT(*) FROM @User u WHERE completion_percentage >= " + THRESHOLD,
            (reader, none, answer) -> {
                long[] count = {0};
                reader.scan(USER, COMPLETION, value -> count[0] += passes(value));
                answer.accept(count[0]);
            });

    public static final Query WEIGHTS = weights("Q3 edge weights", 1);
    public static final Query WEIGHTS_IN_RANGE = weights("Q4 edge weights in a range", RANGE);

    private MgBench() {}

    public static Workload withVertexUpdates(String name, Pokec size, int snapshots) {
        List<Query> queries = List.of(POINT, VERSIONS, ONE_HOP, ONE_HOP_IN_RANGE, TWO_HOPS, THREE_HOPS, SNAPSHOT);
        return Workload.of(name, size.generate(ElementKind.VERTEX, Workload.SEED), queries, snapshots);
    }

    public static Workload withEdgeUpdates(String name, Pokec size, int snapshots) {
        return Workload.of(
                name,
                size.generate(ElementKind.EDGE, Workload.SEED),
                List.of(WEIGHTS, WEIGHTS_IN_RANGE, TWO_HOPS),
                snapshots);
    }

    private static Query weights(String name, int span) {
        return new Query(
                name,
                span,
                USER,
                walk -> walk.outE(FRIEND).then(t -> t.values(WEIGHT)),
                "SELECT weight FROM @Friend e WHERE src = :id",
                (reader, user, answer) ->
                        reader.edges(user, OUT, FRIEND, WEIGHT, reader.from(), reader.to(), valuesTo(answer)));
    }

    /** A value for each version of the user, the edge and the neighbour that existed together. */
    private static void oneHopInRange(Reader reader, int user, Consumer<Object> answer) {
        Reader.Visitor values = valuesTo(answer);
        reader.versions(user, COMPLETION, reader.from(), reader.to(), (same, userStart, userEnd, completion) -> {
            long from = Math.max(userStart, reader.from());
            long to = Math.min(userEnd, reader.to());
            reader.edges(
                    user,
                    OUT,
                    FRIEND,
                    null,
                    from,
                    to,
                    (friend, start, end, none) ->
                            reader.versions(friend, COMPLETION, Math.max(start, from), Math.min(end, to), values));
        });
    }

    private static Reader.Visitor valuesTo(Consumer<Object> answer) {
        return (vertex, start, end, value) -> answer.accept(Objects.requireNonNull(value));
    }

    private static int passes(@Nullable Object completion) {
        return ((Number) Objects.requireNonNull(completion)).intValue() >= THRESHOLD ? 1 : 0;
    }
}
