package io.tva.bench.suite;

import io.tva.bench.measure.Race;
import io.tva.bench.measure.Sink;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Canonical;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Asks two systems the same questions, checks that their answers agree, and times them against each other. */
final class Duel {
    /** The target of a row that has none. */
    static final double NO_TARGET = Double.NaN;

    private static final int FEWEST_CHECKS = 2;
    private static final int MOST_CHECKS = 50;
    private static final long CHECK_NANOS = 10_000_000;
    private static final int SHOWN_CHARACTERS = 300;

    /** Builds a query, runs it and collects its results. The argument counts the calls, and chooses the parameters. */
    interface Side extends IntFunction<List<?>> {}

    /**
     * One question, as each system is asked it.
     *
     * @param target the least ratio of the rival's time to ours
     * @param ordered whether the order of the results is part of the answer
     */
    record Row(String name, double target, boolean ordered, Side ours, Side rival) {}

    private record Entrant(Row row, boolean ours) {}

    private final String ourName;
    private final String rivalName;
    private final List<Row> rows;
    private Race.Results nanos = key -> Double.NaN;

    Duel(String ourName, String rivalName, List<Row> rows) {
        this.ourName = ourName;
        this.rivalName = rivalName;
        this.rows = List.copyOf(rows);
    }

    /** Checks the answers, warms up for at most {@code warmUpSeconds}, and then times for about {@code seconds}. */
    Duel run(Findings findings, double warmUpSeconds, double seconds) {
        return run(findings, race -> race.settle(warmUpSeconds), seconds);
    }

    /** The same for systems in other processes, where the warm-up always takes its whole time. */
    Duel runOnServers(Findings findings, double warmUpSeconds, double seconds) {
        return run(findings, race -> race.exercise(warmUpSeconds), seconds);
    }

    private Duel run(Findings findings, Consumer<Race> warmUp, double seconds) {
        if (rows.isEmpty()) {
            return this;
        }
        check();
        System.err.println("tva-bench: " + ourName + " and " + rivalName + " agree; timing");
        Race race = new Race();
        for (Row row : rows) {
            race.add(new Entrant(row, true), operation(row.ours));
            race.add(new Entrant(row, false), operation(row.rival));
        }
        warmUp.accept(race);
        nanos = race.run(seconds);
        if (race.wasStillCompiling()) {
            findings.note("**The compiler was still at work, so these times are too slow. Give more `--seconds`.**");
        }
        return this;
    }

    /**
     * Compares the first answers to every question: two at least, and more while they are quick.
     *
     * @throws IllegalStateException naming every question whose answers differ
     */
    void check() {
        List<String> differences = new ArrayList<>();
        for (Row row : rows) {
            long deadline = System.nanoTime() + CHECK_NANOS;
            for (int call = 0; call < FEWEST_CHECKS || (call < MOST_CHECKS && System.nanoTime() < deadline); call++) {
                List<String> ours = answer(row, ourName, row.ours, call);
                List<String> theirs = answer(row, rivalName, row.rival, call);
                if (!ours.equals(theirs)) {
                    differences.add(row.name + "\n  " + brief(ourName, ours) + "\n  " + brief(rivalName, theirs));
                    break;
                }
            }
        }
        if (!differences.isEmpty()) {
            throw new IllegalStateException("The answers differ:\n" + String.join("\n", differences));
        }
    }

    /** How many times as fast as the rival our side is. */
    double ratio(Row row) {
        return nanos.of(new Entrant(row, false)) / nanos.of(new Entrant(row, true));
    }

    double[] ratios(List<Row> some) {
        return some.stream().mapToDouble(this::ratio).toArray();
    }

    /** The geometric mean of the ratios, or NaN for no rows. */
    double mean(List<Row> some) {
        return StatUtils.geometricMean(ratios(some));
    }

    /** Writes a table of some of the rows, each beside its target. */
    void table(Findings findings, List<Row> some) {
        if (some.isEmpty()) {
            return;
        }
        findings.table("Query", ourName, rivalName, "Ratio", "Target", "");
        for (Row row : some) {
            boolean hasTarget = !Double.isNaN(row.target);
            findings.row(
                    row.name.replace("|", "\\|"),
                    Figures.time(nanos.of(new Entrant(row, true))),
                    Figures.time(nanos.of(new Entrant(row, false))),
                    Figures.ratio(ratio(row)),
                    hasTarget ? Figures.exact(row.target) + "x" : "-",
                    hasTarget ? Findings.verdict(ratio(row) >= row.target) : "");
        }
    }

    /** Writes the table of all rows, and adds each row that has a target to the report's table of targets. */
    void report(Findings findings, String measure) {
        table(findings, rows);
        rows.stream()
                .filter(row -> !Double.isNaN(row.target))
                .forEach(row -> findings.atLeast(row.name + ": " + measure, row.target, ratio(row), "x"));
    }

    private static List<String> answer(Row row, String system, Side side, int call) {
        try {
            return Canonical.of(side.apply(call), row.ordered);
        } catch (RuntimeException e) {
            throw new IllegalStateException(system + " failed on " + row.name, e);
        }
    }

    private static Runnable operation(Side side) {
        Sink sink = new Sink();
        // Starts past the checked calls, so that a query that writes never repeats one of them.
        int[] call = {MOST_CHECKS};
        return () -> sink.accept(side.apply(call[0]++));
    }

    private static String brief(String system, List<String> results) {
        String text = results.toString();
        return system + ", " + results.size() + " results: "
                + (text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "...");
    }
}
