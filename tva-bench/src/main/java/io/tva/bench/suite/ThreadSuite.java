package io.tva.bench.suite;

import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.measure.Threads;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Contender;
import io.tva.bench.system.Model;
import io.tva.bench.system.TvaEngine;
import io.tva.bench.system.TvaGremlin;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.MgBench;
import io.tva.bench.workload.Workload;
import io.tva.engine.read.ElementKind;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Readers of small T-mgBench (Q3, cold) on several threads, beside a writer, and mixed with writes. The store has no log. */
public final class ThreadSuite implements Suite {
    private static final List<Integer> READERS = List.of(1, 2, 4, 8);
    private static final List<Integer> WRITE_PERCENTS = List.of(0, 5, 50, 95, 100);
    private static final String ALONE = "1, between the writer's turns";
    private static final String BESIDE_WRITER = "1, beside a busy writer";

    /** A writer to another store, for comparison: it shares the cores and the collector with the reader, but no data. */
    private static final String BESIDE_OTHER = "1, beside a writer to another store";

    @Override
    public void run(Run run) {
        Pokec size = Pokec.SMALL.scaled(run.scale());
        Workload workload =
                Workload.of("", size.generate(ElementKind.VERTEX, Workload.SEED), List.of(MgBench.ONE_HOP), 1000);
        Asks cold = Asks.of(workload).get(1);
        run.findings().heading("Threads");
        try (Threads threads = new Threads()) {
            for (String system : List.of(Comparison.GREMLIN, Comparison.ENGINE)) {
                try (TvaGremlin tva = new TvaGremlin(workload.history());
                        TvaGremlin other = new TvaGremlin(workload.history())) {
                    Supplier<Contender> contender =
                            () -> system.equals(Comparison.GREMLIN) ? tva : new TvaEngine(tva.store());
                    Supplier<Runnable> readers = () -> Comparison.operation(contender.get(), cold.another());
                    scaling(
                            run,
                            threads,
                            system,
                            readers,
                            Writers.of(tva.store(), 1, size.vertices()).get(0),
                            Writers.of(other.store(), 1, size.vertices()).get(0));
                    if (system.equals(Comparison.ENGINE)) {
                        mixes(run, threads, readers, Writers.of(tva.store(), 2, size.vertices()));
                    }
                    Answers.check(system, contender.get(), new Model(workload.history()), cold);
                }
            }
        }
    }

    private static void scaling(
            Run run, Threads threads, String system, Supplier<Runnable> readers, Runnable writer, Runnable elsewhere) {
        Race race = new Race();
        for (int count : READERS) {
            race.addTimed(
                    Integer.toString(count),
                    nanos -> threads.totalRate(Collections.nCopies(count, onOwnThread(readers)), nanos));
        }
        Race warmUp = new Race();
        warmUp.add("reader", readers.get());
        warmUp.settle(run.seconds());
        // More threads, and then the writer, reach code that has not run yet, so the JIT compiler needs time again.
        race.settle(run.seconds());
        Race.Results rates = race.run(run.seconds() * 0.4);

        // A race of its own, since the writer changes the store and leaves work for the collector.
        Race writing = new Race();
        writing.addTimed(ALONE, nanos -> threads.totalRate(List.of(onOwnThread(readers)), nanos));
        writing.addTimed(BESIDE_WRITER, nanos -> threads.rates(List.of(onOwnThread(readers), writer), nanos)[0]);
        writing.addTimed(BESIDE_OTHER, nanos -> threads.rates(List.of(onOwnThread(readers), elsewhere), nanos)[0]);
        writing.settle(run.seconds() / 4);
        Race.Results written = writing.run(run.seconds() * 0.6);

        Findings findings = run.findings();
        findings.table("Readers, " + system, "Queries a second", "Against one");
        for (String name : READERS.stream().map(String::valueOf).toList()) {
            findings.row(name, Figures.number(rates.of(name)), Figures.ratio(rates.of(name) / rates.of("1")));
        }
        for (String name : List.of(ALONE, BESIDE_WRITER, BESIDE_OTHER)) {
            findings.row(name, Figures.number(written.of(name)), Figures.ratio(written.of(name) / written.of(ALONE)));
        }
        String through = system.equals(Comparison.GREMLIN) ? "Gremlin" : "Engine";
        findings.atLeast(
                through + " readers: rate on two threads against one", 1.7, rates.of("2") / rates.of("1"), "x");
        findings.atLeast(
                through + " reader: rate beside a busy writer against alone",
                0.8,
                written.of(BESIDE_WRITER) / written.of(ALONE),
                "x");
    }

    private static void mixes(Run run, Threads threads, Supplier<Runnable> readers, List<Runnable> writers) {
        Race race = new Race();
        for (int percent : WRITE_PERCENTS) {
            List<Runnable> mixed = writers.stream()
                    .map(writer -> mix(onOwnThread(readers), writer, percent))
                    .toList();
            race.addTimed(percent, nanos -> threads.totalRate(mixed, nanos));
        }
        Race.Results rates = race.run(run.seconds() * 0.2);
        run.findings().table("Share of writes, engine API, two threads", "Operations a second");
        WRITE_PERCENTS.forEach(percent -> run.findings().row(percent + "%", Figures.number(rates.of(percent))));
    }

    private static Runnable mix(Runnable reader, Runnable writer, int writePercent) {
        return () -> (ThreadLocalRandom.current().nextInt(100) < writePercent ? writer : reader).run();
    }

    /** Each thread makes its own reader, so that no two readers' state shares a cache line. */
    private static Runnable onOwnThread(Supplier<Runnable> readers) {
        ThreadLocal<Runnable> own = ThreadLocal.withInitial(readers);
        return () -> own.get().run();
    }
}
