package io.tva.bench.suite;

import io.tva.bench.data.Events;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.system.Answers;
import io.tva.bench.system.TvaCommand;
import io.tva.gremlin.structure.TvaGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** How long {@code tva query} takes on a small store, from starting its launcher to the end of its process. */
public final class StartSuite implements Suite {
    private static final int EVENTS = 1000;
    private static final int FEWEST_RUNS = 3;
    private static final double TARGET_SECONDS = 1.25;

    @Override
    public void run(Run run) throws IOException, InterruptedException {
        TvaCommand tva = new TvaCommand(run.scratch());
        Events events = new Events(run.scaled(EVENTS));
        Path store = run.scratch().resolve("store");
        try (TvaGraph graph = TvaGraph.open(store)) {
            events.into(graph.store());
        }
        long time = Events.FIRST + Events.SPAN / 2;
        long degree = IntStream.range(0, events.times.length)
                .filter(event -> events.times[event] <= time && events.sources[event] == 0)
                .count();
        String traversal = "g.asOf(" + time + ").V(0).outE().count()";
        run.findings().heading("Starting the command");
        run.findings().note("`tva query` on a store of " + events + ". Every answer is checked.");
        run.findings().table("Script", "First run", "Median of the later runs");
        double seconds = time(run, tva, store, "A traversal", traversal, degree);
        time(run, tva, store, "Groovy around it", "[" + traversal + "].collect { it.next() }", degree);
        run.findings().atMost("`tva query` on a small store, start to finish", TARGET_SECONDS, seconds, " s");
    }

    /** Writes a row, and returns the median in seconds. */
    private static double time(Run run, TvaCommand tva, Path store, String name, String script, long answer)
            throws IOException, InterruptedException {
        DoubleArrayList nanos = new DoubleArrayList();
        long deadline = System.nanoTime() + (long) (run.seconds() / 2 * 1e9);
        while (nanos.size() <= FEWEST_RUNS || System.nanoTime() < deadline) {
            long start = System.nanoTime();
            String printed = tva.run("query", store.toString(), script);
            nanos.add((double) (System.nanoTime() - start));
            Answers.require("The answer to " + script, printed, Long.toString(answer));
        }
        double first = nanos.removeDouble(0);
        double median = Race.median(nanos.toDoubleArray());
        run.findings().row(name, Figures.time(first), Figures.time(median));
        return median / 1e9;
    }
}
