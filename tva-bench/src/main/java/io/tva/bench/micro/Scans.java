package io.tva.bench.micro;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The sum of a random vertex's neighbours, in the middle of T-mgBench's history, against a CSR of that snapshot alone. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Scans {
    /** A factor on the size of the medium network. */
    @Param("1")
    public double scale;

    private final SplittableRandom random = new SplittableRandom(Workload.SEED);
    private Store store;
    private EngineAdjacency engine;
    private Csr csr;
    private int vertices;
    private int time;

    @Setup
    public void load() {
        Pokec size = Pokec.MEDIUM.scaled(scale);
        History history = size.generate(ElementKind.VERTEX, Workload.SEED);
        vertices = size.vertices();
        time = history.lastTime() / 2;
        store = Replay.open(StoreOptions.inMemory(), history);
        engine = new EngineAdjacency(store, history);
        csr = Csr.ofNeighbours(history, Direction.OUT, time);
        for (int vertex = 0; vertex < vertices; vertex++) {
            Answers.require("The sum of the neighbours", engine.sumOfNeighbours(vertex, time), sum(vertex));
        }
    }

    @TearDown
    public void close() {
        store.close();
    }

    @Benchmark
    public long engine() {
        return engine.sumOfNeighbours(random.nextInt(vertices), time);
    }

    @Benchmark
    public long csr() {
        return sum(random.nextInt(vertices));
    }

    private long sum(int vertex) {
        int[] neighbours = csr.entries();
        long sum = 0;
        for (int i = csr.offsets()[vertex], end = csr.offsets()[vertex + 1]; i < end; i++) {
            sum += neighbours[i];
        }
        return sum;
    }
}
