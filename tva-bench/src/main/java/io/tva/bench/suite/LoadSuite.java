package io.tva.bench.suite;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.data.Shapes;
import io.tva.bench.measure.Loaded;
import io.tva.bench.measure.Race;
import io.tva.bench.micro.EngineAdjacency;
import io.tva.bench.report.Figures;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Replay;
import io.tva.bench.system.StaticTinker;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** How quickly the engine loads, in memory. Each load includes its background migrations. */
public final class LoadSuite implements Suite {
    private static final int FACTOR = 10;

    @Override
    public void run(Run run) {
        run.findings().heading("Loading");
        againstTinkerGraph(run);
        run.findings().table("Shape, a commit for each", "Size", "Time for each", "Size", "Time for each", "Ratio");
        linearity(run, "Versions of one edge", size -> Shapes.versions(ElementKind.EDGE, size), run.scaled(100_000));
        linearity(run, "Parallel edges", Shapes::parallelEdges, run.scaled(100_000));
        linearity(run, "Neighbours of a hub", Shapes::hub, run.scaled(1_000_000));
    }

    private static void againstTinkerGraph(Run run) {
        Pokec size = new Pokec(50_000, 1_000_000, 0).scaled(run.scale());
        History history = size.generate(ElementKind.VERTEX, Workload.SEED);
        try (Store store = Replay.open(StoreOptions.inMemory(), history)) {
            Answers.require("The number of edges in TVA", store.stats().edges(), (long) size.edges());
        }
        Answers.require(
                "The number of edges in TinkerGraph",
                StaticTinker.snapshot(history, History.FIRST)
                        .traversal()
                        .E()
                        .count()
                        .next(),
                (long) size.edges());
        Race race = new Race();
        race.addTimed("TVA", nanos -> Loaded.of(() -> load(history)).nanos());
        race.addTimed(
                "TinkerGraph",
                nanos -> Loaded.of(() -> StaticTinker.snapshot(history, History.FIRST))
                        .nanos());
        Race.Results nanos = race.run(run.seconds() / 2);
        run.findings().table(Figures.count(size.edges()) + " bare edges in random order", "Time", "Edges a second");
        for (String system : List.of("TVA", "TinkerGraph")) {
            run.findings()
                    .row(system, Figures.time(nanos.of(system)), Figures.number(size.edges() * 1e9 / nanos.of(system)));
        }
        run.findings()
                .atLeast(
                        "Batched edge load: rate against TinkerGraph",
                        3,
                        nanos.of("TinkerGraph") / nanos.of("TVA"),
                        "x");
    }

    private static void linearity(Run run, String name, IntFunction<History> shape, int large) {
        int small = Math.max(1, large / FACTOR);
        Race race = new Race();
        for (int size : Set.of(small, large)) {
            History history = shape.apply(size);
            check(name, history);
            race.add(size, () -> load(history));
        }
        Race.Results nanos = race.runLong(run.seconds() / 3);
        double before = nanos.of(small) / small;
        double after = nanos.of(large) / large;
        run.findings()
                .row(
                        name,
                        Figures.count(small),
                        Figures.time(before),
                        Figures.count(large),
                        Figures.time(after),
                        Figures.ratio(after / before));
    }

    private static void check(String name, History history) {
        int time = (history.lastTime() + 1) / 2;
        long expected = Arrays.stream(
                        Csr.ofNeighbours(history, Direction.OUT, time).entries())
                .asLongStream()
                .sum();
        try (Store store = Replay.open(StoreOptions.inMemory(), history)) {
            Answers.require(
                    name + ": the sum of the neighbours",
                    new EngineAdjacency(store, history).sumOfNeighbours(0, time),
                    expected);
        }
    }

    private static Store load(History history) {
        Store store = Replay.open(StoreOptions.inMemory(), history);
        store.close();
        return store;
    }
}
