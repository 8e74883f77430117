package io.tva.bench.suite;

import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.measure.Threads;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.ElementKind;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiConsumer;

/** Single-update commits, with each kind of log, against what the disk can do. */
public final class CommitSuite implements Suite {
    private static final int VERTICES = 1000;
    private static final int WRITERS = 8;
    /** About the size of such a commit in the log. */
    private static final int RECORD_BYTES = 48;

    private static final String BARE = "Bare append and fsync";
    private static final String DURABLE = "Durable, 1 writer";
    private static final String GROUPED = "Durable, " + WRITERS + " writers";
    private static final String INTERVAL = "Log synced each second, 1 writer";
    private static final String NO_LOG = "No log, 1 writer";

    @Override
    public void run(Run run) throws IOException {
        History users = new Pokec(VERTICES, 0, 0).generate(ElementKind.VERTEX, Workload.SEED);
        Race.Results rates;
        try (Threads threads = new Threads();
                RandomAccessFile file =
                        new RandomAccessFile(run.scratch().resolve("bare").toFile(), "rw");
                Store durable = Replay.open(StoreOptions.at(run.scratch().resolve("durable")), users);
                Store inMemory = Replay.open(StoreOptions.inMemory(), users)) {
            Race race = new Race();
            BiConsumer<String, List<Runnable>> enter =
                    (name, writers) -> race.addTimed(name, nanos -> threads.totalRate(writers, nanos));
            enter.accept(BARE, List.of(() -> appendAndSync(file)));
            enter.accept(DURABLE, Writers.of(durable, 1, VERTICES));
            enter.accept(GROUPED, Writers.of(durable, WRITERS, VERTICES));
            Race.Results synced = race.run(run.seconds() * 2 / 3);
            // Timed separately, because writing back this much log would slow the syncs of the other stores.
            try (Store interval = Replay.open(
                    StoreOptions.at(run.scratch().resolve("interval")).withSync(SyncMode.INTERVAL), users)) {
                Race unsynced = new Race();
                unsynced.add(INTERVAL, Writers.of(interval, 1, VERTICES).get(0));
                unsynced.add(NO_LOG, Writers.of(inMemory, 1, VERTICES).get(0));
                Race.Results nanos = unsynced.run(run.seconds() / 3);
                rates = key -> Double.isNaN(synced.of(key)) ? 1e9 / nanos.of(key) : synced.of(key);
            }
        }
        Findings findings = run.findings();
        findings.heading("Commits");
        findings.note("One update each, on a file system of type "
                + Files.getFileStore(run.scratch()).type() + ".");
        findings.table("Log", "Commits a second", "Against the bare rate");
        for (String name : List.of(BARE, DURABLE, GROUPED, INTERVAL, NO_LOG)) {
            findings.row(name, Figures.number(rates.of(name)), Figures.ratio(rates.of(name) / rates.of(BARE)));
        }
        findings.atLeast(
                "Durable commits, 1 writer: rate against bare append-and-fsync",
                0.7,
                rates.of(DURABLE) / rates.of(BARE),
                "x");
        findings.atLeast(
                "Durable commits, " + WRITERS + " writers: rate against bare append-and-fsync",
                1,
                rates.of(GROUPED) / rates.of(BARE),
                "x");
    }

    private static void appendAndSync(RandomAccessFile file) {
        try {
            file.write(new byte[RECORD_BYTES]);
            file.getFD().sync();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
