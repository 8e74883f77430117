package io.tva.bench.suite;

import io.tva.bench.measure.Loaded;
import io.tva.bench.measure.Race;
import io.tva.bench.measure.Sink;
import io.tva.bench.query.Query;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Contender;
import io.tva.bench.system.Model;
import io.tva.bench.system.TvaEngine;
import io.tva.bench.system.TvaGremlin;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.Workload;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Loads a workload into TVA and its rivals, checks their answers, races them, and writes the tables. */
final class Comparison {
    static final String GREMLIN = "TVA";
    static final String ENGINE = "TVA engine API";
    private static final double MOST_SETTLING_SECONDS = 30;

    private record Cell(String system, String query) {}

    private final Workload workload;
    private final Findings findings;
    private final List<Asks> series;
    private final List<Rival> rivals = new ArrayList<>();
    private final Map<String, Contender> systems = new LinkedHashMap<>();
    private final Map<String, Loaded<?>> loads = new LinkedHashMap<>();
    private Race.Results nanos = key -> Double.NaN;

    private Comparison(Workload workload, Findings findings) {
        this.workload = workload;
        this.findings = findings;
        series = Asks.of(workload);
    }

    static Comparison run(Run run, Workload workload, Set<Rival> wanted, double seconds) {
        Comparison comparison = new Comparison(workload, run.findings());
        run.findings().heading(workload.name());
        try {
            comparison.load(run, wanted);
            int compared = comparison.check();
            comparison.race(seconds);
            comparison.write(compared);
        } finally {
            comparison.systems.values().forEach(Contender::close);
        }
        return comparison;
    }

    static Comparison run(Run run, Workload workload) {
        return run(run, workload, EnumSet.allOf(Rival.class), run.seconds());
    }

    /** The series of a query: hot and cold, or its only one. */
    List<Asks> seriesOf(Query query) {
        return series.stream().filter(asks -> asks.query().equals(query)).toList();
    }

    /** How many times as fast as a rival TVA is; NaN if the rival did not run. */
    double speedUp(Rival rival, Asks asks) {
        return nanos.of(new Cell(rival.title(), asks.name())) / nanos.of(new Cell(rival.opponent(), asks.name()));
    }

    /** The geometric mean of the speed-ups, in which hot and cold weigh the same. */
    double speedUp(Rival rival, List<Query> queries) {
        return StatUtils.geometricMean(queries.stream()
                .flatMap(query -> seriesOf(query).stream())
                .mapToDouble(asks -> speedUp(rival, asks))
                .toArray());
    }

    /** States the target against every rival that keeps history. */
    void tenfoldTargets(String name, List<Query> queries) {
        for (Rival rival : EnumSet.complementOf(EnumSet.of(Rival.STATIC))) {
            String against = rival.title() + rival.caveat();
            findings.atLeast(name + ", geometric mean: speed against " + against, 10, speedUp(rival, queries), "x");
            findings.bar(
                    workload.name() + ": " + name + ", geometric mean, against stores of history",
                    against,
                    speedUp(rival, queries),
                    10);
        }
    }

    double bytes(String system) {
        Loaded<?> load = loads.get(system);
        return load == null ? Double.NaN : (double) load.bytes();
    }

    double loadNanos(String system) {
        return Objects.requireNonNull(loads.get(system)).nanos();
    }

    private void load(Run run, Set<Rival> wanted) {
        TvaGremlin tva = add(GREMLIN, () -> new TvaGremlin(workload.history()));
        systems.put(ENGINE, new TvaEngine(tva.store()));
        for (Rival rival : Rival.values()) {
            if (!wanted.contains(rival) || !run.rivals().contains(rival)) {
                continue;
            }
            if (rival.isInstalled()) {
                add(rival.title(), () -> rival.load(workload, run.scratch()));
                rivals.add(rival);
            } else {
                findings.note("Skipped: " + rival.title() + " is not installed.");
            }
        }
    }

    private <C extends Contender> C add(String name, Supplier<C> loader) {
        System.err.println("tva-bench: loading " + workload.name() + " into " + name);
        Loaded<C> loaded = Loaded.of(loader);
        systems.put(name, loaded.value());
        loads.put(name, loaded);
        return loaded.value();
    }

    private int check() {
        Model model = new Model(workload.history());
        int compared = 0;
        for (Asks asks : series) {
            for (Map.Entry<String, Contender> system : systems.entrySet()) {
                if (system.getValue().canAnswer(asks.query())) {
                    compared += Answers.check(system.getKey(), system.getValue(), model, asks);
                }
            }
        }
        return compared;
    }

    private void race(double seconds) {
        System.err.println("tva-bench: the answers agree; timing");
        // Gremlin has by far the most code to compile, so it gets a warm-up of its own.
        entrants(Set.of(GREMLIN, Rival.STATIC.title(), Rival.FROMTO.title()))
                .settle(Math.min(2 * seconds, MOST_SETTLING_SECONDS));
        Race race = entrants(systems.keySet());
        nanos = race.run(seconds);
        if (race.wasStillCompiling()) {
            findings.note("**The compiler was still at work, so these times are too slow. Give more `--seconds`.**");
        }
    }

    private Race entrants(Set<String> names) {
        Race race = new Race();
        for (Asks asks : series) {
            systems.forEach((name, system) -> {
                if (names.contains(name) && system.canAnswer(asks.query())) {
                    race.add(new Cell(name, asks.name()), operation(system, asks.again()));
                }
            });
        }
        return race;
    }

    /** An operation that asks a system the next question of a series. The series must not be shared. */
    static Runnable operation(Contender system, Asks asks) {
        Contender.Prepared query = system.prepare(asks.query());

        Sink sink = new Sink();
        return () -> query.run(asks.next(), sink);
    }

    private void write(int compared) {
        findings.note(workload.history() + ". All " + Figures.count(compared) + " compared answers agree."
                + (rivals.isEmpty() ? "" : " In brackets: how many times as fast TVA is.")
                + (rivals.stream().anyMatch(Rival::isServer)
                        ? " The SQL rivals are servers, and TVA is embedded."
                        : ""));
        findings.table(
                Stream.concat(Stream.of("Query"), systems.keySet().stream()).toList());
        for (Asks asks : series) {
            List<String> row = new ArrayList<>(List.of(asks.name(), time(GREMLIN, asks), time(ENGINE, asks)));
            for (Rival rival : rivals) {
                double ratio = speedUp(rival, asks);
                row.add(time(rival.title(), asks) + (Double.isNaN(ratio) ? "" : " (" + Figures.ratio(ratio) + ")"));
            }
            findings.row(row);
        }
        List<String> times = new ArrayList<>(List.of("Load"));
        List<String> sizes = new ArrayList<>(List.of("Size"));
        systems.forEach((name, system) -> {
            int copies = name.equals(Rival.STATIC.title()) ? workload.times().size() : 1;
            OptionalLong onDisk = system.bytesOnDisk();
            times.add(Figures.time(loads.containsKey(name) ? loadNanos(name) / copies : Double.NaN));
            sizes.add(
                    onDisk.isPresent()
                            ? Figures.megabytes((double) onDisk.getAsLong()) + " on disk"
                            : Figures.megabytes(bytes(name) / copies));
        });
        findings.row(times);
        findings.row(sizes);
    }

    private String time(String system, Asks asks) {
        return Figures.time(nanos.of(new Cell(system, asks.name())));
    }
}
