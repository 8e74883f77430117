package io.tva.bench.suite;

import io.tva.bench.data.Draws;
import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Loaded;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.SplittableRandom;

/** What an edge and a version cost, on the heap and off it. */
public final class MemorySuite implements Suite {
    @Override
    public void run(Run run) {
        Findings findings = run.findings();
        findings.heading("Memory");
        findings.table("What", "How many", "Bytes for each");
        Pokec network = new Pokec(500_000, 10_000_000, 0).scaled(run.scale());
        double edge = bytes(network.generate(ElementKind.VERTEX, Workload.SEED)) / network.edges();
        findings.row(
                "Bare edge, both directions, with its share of " + Figures.count(network.vertices()) + " users",
                Figures.count(network.edges()),
                Figures.number(edge));
        findings.atMost("Memory for each of " + Figures.count(network.edges()) + " bare edges", 64, edge, " bytes");
        int versions = run.scaled(1_000_000);
        for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
            double version = (bytes(updated(run, kind, versions)) - bytes(updated(run, kind, 0))) / versions;
            findings.row(
                    "Version of a Zipf-chosen " + kind + ", with its commit and one new integer",
                    Figures.count(versions),
                    Figures.number(version));
        }
    }

    private static History updated(Run run, ElementKind kind, int updates) {
        Pokec size = new Pokec(Pokec.SMALL.vertices(), Pokec.SMALL.edges(), 0).scaled(run.scale());
        History history = size.generate(kind, Workload.SEED);
        boolean ofVertices = kind == ElementKind.VERTEX;
        Draws elements = new Draws(ofVertices ? size.vertices() : size.edges(), new SplittableRandom(Workload.SEED));
        for (int i = 1; i <= updates; i++) {
            history.tick();
            history.set(kind, elements.zipf(), ofVertices ? Pokec.COMPLETION : Pokec.WEIGHT, -i);
        }
        return history;
    }

    private static double bytes(History history) {
        Loaded<Store> loaded = Loaded.of(() -> Replay.open(StoreOptions.inMemory(), history));
        loaded.value().close();
        return (double) loaded.bytes();
    }
}
