package io.tva.bench.suite;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Loaded;
import io.tva.bench.measure.Race;
import io.tva.bench.micro.Adjacency;
import io.tva.bench.micro.EngineAdjacency;
import io.tva.bench.micro.LinkedChains;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Replay;
import io.tva.bench.system.Variant;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Races layouts of one edge-updated history on scans and on lookups by endpoints, each at a fresh uniform time. */
final class TopologyProbes {
    private static final int TOP = 100;
    private static final int CHECKS = 500;
    private static final String CHAINS = "Linked version chains";
    private static final String ANY_EDGE = "Lookup, any edge";

    /** Reads the source's neighbours, or the edges between the endpoints, of one of some edges. */
    private static final class Probe {
        final String name;
        private final boolean scan;
        private final int[] sources;
        private final int[] targets;
        private final int lastTime;

        Probe(String name, boolean scan, History history, int[] edges) {
            this.name = name;
            this.scan = scan;
            sources = Arrays.stream(edges)
                    .map(edge -> history.endpoint(edge, Direction.OUT))
                    .toArray();
            targets = Arrays.stream(edges)
                    .map(edge -> history.endpoint(edge, Direction.IN))
                    .toArray();
            lastTime = history.lastTime();
        }

        LongSupplier on(Adjacency layout) {
            SplittableRandom random = new SplittableRandom(Workload.SEED);
            return () -> {
                int i = random.nextInt(sources.length);
                int time = History.FIRST + random.nextInt(lastTime);
                return scan
                        ? layout.sumOfNeighbours(sources[i], time)
                        : layout.edgesBetween(sources[i], targets[i], time);
            };
        }
    }

    private final History history;
    private final List<Probe> probes;
    private final Loaded<Adjacency> chains;
    private final Map<String, Loaded<Store>> stores = new LinkedHashMap<>();

    /** Keeps the compiler from discarding the results. */
    long total;

    TopologyProbes(Run run) {
        // Denser than small T-mgBench, so that some degrees pass the default T_deg.
        history = new Pokec(20_000, 600_000, 320_000).scaled(run.scale()).generate(ElementKind.EDGE, Workload.SEED);
        Csr out = Csr.ofEdges(history, Direction.OUT);
        IntUnaryOperator degree = vertex -> out.offsets()[vertex + 1] - out.offsets()[vertex];
        int[] oneOfEachVertex = IntStream.range(0, history.vertices().size())
                .filter(vertex -> degree.applyAsInt(vertex) > 0)
                .map(vertex -> out.entries()[out.offsets()[vertex]])
                .toArray();
        int[] all = out.entries();
        int[] updated = top(all, edge -> history.edges().versions(edge).size());
        int[] ofHubs = top(oneOfEachVertex, edge -> degree.applyAsInt(history.endpoint(edge, Direction.OUT)));
        probes = List.of(
                new Probe("Scan, any vertex", true, history, oneOfEachVertex),
                new Probe("Scan, hub", true, history, ofHubs),
                new Probe("Scan, updated", true, history, updated),
                new Probe(ANY_EDGE, false, history, all),
                new Probe("Lookup, updated", false, history, updated));
        chains = Loaded.of(() -> new LinkedChains(history));
        // A first load, unmeasured, so that the first variant does not pay for compilation.
        Replay.open(StoreOptions.inMemory(), history).close();
    }

    Store add(String name, StoreOptions options) {
        Loaded<Store> loaded = Loaded.of(() -> Replay.open(options, history));
        stores.put(name, loaded);
        return loaded.value();
    }

    /** Writes a row for each store, and perhaps one for linked chains, then closes the stores. */
    void race(Findings findings, double seconds, boolean withChains) {
        Map<String, Adjacency> layouts = new LinkedHashMap<>();
        stores.forEach((name, store) -> layouts.put(name, new EngineAdjacency(store.value(), history)));
        if (withChains) {
            layouts.put(CHAINS, chains.value());
        }
        Race race = new Race();
        layouts.forEach((name, layout) -> probes.forEach(probe -> {
            LongSupplier actual = probe.on(layout);
            LongSupplier expected = probe.on(chains.value());
            for (int i = 0; i < CHECKS; i++) {
                Answers.require(name + ": " + probe.name, actual.getAsLong(), expected.getAsLong());
            }
            race.add(name + probe.name, () -> total += actual.getAsLong());
        }));
        race.settle(seconds);
        Race.Results nanos = race.run(seconds);
        findings.note("Updates on edges: " + history + ". \"Hub\" and \"updated\" are the " + TOP
                + " largest vertices and most updated edges.");
        findings.table(Stream.of(
                        Stream.of("Layout"),
                        probes.stream().map(probe -> probe.name),
                        Stream.of("Load", "Size", "Hot vertices"))
                .flatMap(cells -> cells)
                .toList());
        for (String name : layouts.keySet()) {
            List<String> row = new ArrayList<>(List.of(name));
            probes.forEach(probe -> row.add(Figures.time(nanos.of(name + probe.name))));
            Loaded<Store> store = stores.get(name);
            row.addAll(
                    store == null
                            ? List.of("-", "-", "-")
                            : List.of(
                                    Figures.time(store.nanos()),
                                    Figures.megabytes((double) store.bytes()),
                                    Figures.count(store.value().stats().hotVertices())));
            findings.row(row);
        }
        if (withChains) {
            findings.atLeast(
                    "As-of lookup of any edge by its ends, engine API: speed against linked version chains",
                    1,
                    nanos.of(CHAINS + ANY_EDGE) / nanos.of(Variant.DEFAULT.title() + ANY_EDGE),
                    "x");
        }
        stores.values().forEach(store -> store.value().close());
    }

    private static int[] top(int[] items, IntUnaryOperator weight) {
        int[] weights = Arrays.stream(items).map(weight).toArray();
        int[] order = IntStream.range(0, items.length).toArray();
        IntArrays.stableSort(order, (a, b) -> Integer.compare(weights[b], weights[a]));
        return Arrays.stream(order).limit(TOP).map(i -> items[i]).toArray();
    }
}
