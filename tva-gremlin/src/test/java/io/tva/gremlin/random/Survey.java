package io.tva.gremlin.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.random.Check.Outcome;
import io.tva.gremlin.random.Check.Verdict;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Holds generated queries to checks, and reports all the distinct failures at the end, shortest first.
 *
 * <p>A survey goes in rounds, each with a seed for its graph and its queries. {@code -Dtva.seed=N} chooses the first
 * round, and {@code -Dtva.rounds=N} how many there are. So {@code -Dtva.seed=N -Dtva.rounds=1} repeats a failure.
 */
public final class Survey {
    private static final int MOST_SHRUNK = 100;

    private final Generator generator;
    private final Predicate<Query> covered;
    private final Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
    private final Map<String, String> failures =
            new TreeMap<>(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));

    public Survey(Options options) {
        this(options, query -> true);
    }

    /** Passes over the queries that a law does not speak of, and draws others in their place. */
    public Survey(Options options, Predicate<Query> covered) {
        this.generator = new Generator(options);
        this.covered = covered;
    }

    /** The seeds of the rounds to run. */
    public static long[] rounds(int byDefault) {
        long first = Long.getLong("tva.seed", 0);
        return LongStream.range(first, first + Integer.getInteger("tva.rounds", byDefault))
                .toArray();
    }

    /**
     * Checks so many queries, which depend only on the round and the setting.
     *
     * @param setting names the view, the storage mode or whatever else a reader of a failure must know
     */
    public void run(long round, String setting, int queries, Check check) {
        for (int i = 0, left = queries; left > 0; i++) {
            Query query = generator.query((round << 44) + ((long) setting.hashCode() << 12) + i);
            if (!covered.test(query)) {
                continue;
            }
            left--;
            Verdict verdict = check.of(query);
            outcomes.merge(verdict.outcome(), 1, Integer::sum);
            if (verdict.outcome() == Outcome.WRONG) {
                Query shortest = count(Outcome.WRONG) > MOST_SHRUNK ? query : shrink(query, check);
                // Said at once too, in case a long run is stopped.
                System.err.println("Wrong with -Dtva.seed=" + round + ", " + setting + ": " + shortest);
                failures.putIfAbsent(
                        shortest.toString(),
                        (shortest.equals(query)
                                        ? verdict.detail()
                                        : check.of(shortest).detail() + "\nshortened from " + query)
                                + "\n-Dtva.seed=" + round + ", " + setting);
            }
        }
    }

    /** Fails if a query was answered wrongly, or if too few had a determined answer with results to show much. */
    public void assertAllRight() {
        if (!failures.isEmpty()) {
            throw new AssertionError(failures.entrySet().stream()
                    .map(failure -> failure.getKey() + "\n" + failure.getValue().indent(4))
                    .collect(Collectors.joining(
                            "\n", failures.size() + " distinct failures in " + outcomes + "\n\n", "")));
        }
        int all = outcomes.values().stream().mapToInt(Integer::intValue).sum();
        assertThat(count(Outcome.RIGHT))
                .as("queries with results, of %s", outcomes)
                .isGreaterThan(all / 2);
        assertThat(count(Outcome.OPEN))
                .as("queries with open answers, of %s", outcomes)
                .isLessThanOrEqualTo(all / 100);
    }

    private int count(Outcome outcome) {
        return outcomes.getOrDefault(outcome, 0);
    }

    /** Drops steps for as long as the query still fails. Types are unknown after that, so order is no longer compared. */
    private Query shrink(Query query, Check check) {
        int length = query.script().toString().length();
        Optional<Query> shorter = query.script().simplifications().stream()
                .filter(script -> script.toString().length() < length && loopsStillEnd(script, query.script()))
                .map(script -> new Query(script, Type.UNKNOWN))
                .filter(candidate -> covered.test(candidate) && fails(candidate, check))
                .findFirst();
        return shorter.map(found -> shrink(found, check)).orElse(query);
    }

    /** A loop may go, but each that stays must keep its exit, and with an {@code until} the body that lets it end. */
    private static boolean loopsStillEnd(Script shorter, Script original) {
        List<Call> exits = calls(shorter, "times", "until");
        List<Call> loops = calls(shorter, "repeat");
        return loops.size() == exits.size()
                && calls(original, "times", "until").containsAll(exits)
                && (calls(shorter, "until").isEmpty()
                        || calls(original, "repeat").containsAll(loops));
    }

    private static List<Call> calls(Script script, String... names) {
        return script.deepCalls()
                .filter(call -> List.of(names).contains(call.name()))
                .toList();
    }

    private static boolean fails(Query candidate, Check check) {
        try {
            return check.of(candidate).outcome() == Outcome.WRONG;
        } catch (LinkageError e) {
            // Without its first step, a query may call a method that a source does not have.
            return false;
        }
    }
}
