package io.tva.engine.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.TestClock;
import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random writes at any time, from overlapping transactions, against a plain bitemporal model. Each earlier state of
 * knowledge must stay readable as it was. {@code -Dtva.rounds=N} tries more histories.
 */
class BitemporalModelTest {
    private static final int ROUNDS = Integer.getInteger("tva.rounds", 1);

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void inMemory(@ForAll long seed) {
        for (int round = 0; round < ROUNDS; round++) {
            new Trial(StoreOptions.inMemory(), seed + round).run();
        }
    }

    @Test
    void aVersionThatBeginsAtTheHorizonKeepsTheCommitThatMadeIt() {
        try (Store store = Store.open(StoreOptions.inMemory().withClock(new TestClock(1000)))) {
            write(store, 1, "x", 0);
            write(store, 9, "x", 1);
            long changed = write(store, 5, "x", 2);
            write(store, 5, "y", 3);
            // The write of y at 5 now changes nothing.
            write(store, 3, "y", 3);
            assertThat(madeAt(store, 5)).isEqualTo(changed);
            store.purge(5);
            assertThat(madeAt(store, 5)).isEqualTo(changed);
        }
    }

    private static long write(Store store, long time, String key, long value) {
        Transaction tx = store.begin();
        tx.effective(time, Transaction.UNTIL_NEXT_WRITE);
        int found = tx.find(ElementKind.VERTEX, 0L);
        tx.setProperty(ElementKind.VERTEX, found == Elements.NONE ? tx.addVertex(0L, "a") : found, key, value);
        return tx.commit();
    }

    private static long madeAt(Store store, long time) {
        Snapshot history = store.snapshot().byTime();
        long at = history.versionAt(time);
        return history.vertices().startedBy(history.vertices().find(0L, at), at);
    }

    @ParameterizedTest
    @EnumSource(StorageMode.class)
    void onDiskThroughCheckpointsAndReopening(StorageMode mode, @TempDir Path directory) {
        for (int seed = 0; seed < 3 * ROUNDS; seed++) {
            Path store = directory.resolve("store" + seed);
            new Trial(StoreOptions.at(store).withMode(mode).withSync(SyncMode.INTERVAL), seed).run();
        }
    }

    private static final class Trial {
        private final StoreOptions options;
        private final long seed;
        private final Random random;
        private final int vertices;
        private final int edges;

        /** What was known at each version. */
        private final List<Grid> known = new ArrayList<>(List.of(new Grid()));

        private final List<String> log = new ArrayList<>();
        private Store store;
        private int earliest;

        Trial(StoreOptions options, long seed) {
            this.options = options.withClock(new TestClock(1000));
            this.seed = seed;
            random = new Random(seed);
            vertices = random.nextInt(1, 5);
            edges = random.nextInt(1, 8);
        }

        void run() {
            store = Store.open(options);
            try {
                for (int step = 0; step < 50; step++) {
                    writeOverlapping();
                    maintain();
                    if (random.nextInt(10) == 0) {
                        check(random.nextInt((int) store.snapshot().horizon().version(), known.size()));
                    }
                }
                check(known.size() - 1);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Seed " + seed + ", after:\n" + String.join("\n", log), e);
            } finally {
                store.close();
            }
        }

        private void writeOverlapping() {
            List<Edit> edits = new ArrayList<>();
            List<Transaction> open = new ArrayList<>();
            for (int count = random.nextInt(4) == 0 ? 2 : 1; count > 0; count--) {
                Edit edit = new Edit(random, present(), earliest, Math.max(earliest, last()), vertices, edges);
                if (edit.when != Edit.When.COMMIT_TIME || edit.from >= last()) {
                    Transaction tx = store.begin();
                    edit.play(tx);
                    edits.add(edit);
                    open.add(tx);
                }
            }
            Set<Grid.Key> committed = new HashSet<>();
            for (int i = 0; i < edits.size(); i++) {
                Edit edit = edits.get(i);
                if (commit(edit, open.get(i), committed)) {
                    // Without an effective time, a write that changes nothing leaves no trace.
                    committed.addAll(edit.when == Edit.When.COMMIT_TIME ? Set.of() : edit.written());
                }
            }
        }

        private boolean commit(Edit edit, Transaction tx, Set<Grid.Key> touchedByOthers) {
            boolean overlaps = tx.committed().version() < known.size() - 1;
            if (edit.when == Edit.When.COMMIT_TIME && edit.from < last()) {
                return false;
            }
            log.add("v" + known.size() + (overlaps ? " overlapping " : " ") + edit);
            Grid after;
            try {
                after = edit.play(present(), last());
            } catch (Edit.Unmodelled e) {
                log.remove(log.size() - 1);
                return false;
            } catch (Edit.Stale e) {
                assertThatThrownBy(tx::commit)
                        .isInstanceOfAny(ConflictException.class, CorrectionRefusedException.class);
                return false;
            } catch (Grid.Refused e) {
                assertThatThrownBy(tx::commit)
                        .isInstanceOfAny(
                                CorrectionRefusedException.class,
                                overlaps ? ConflictException.class : CorrectionRefusedException.class);
                assertThat(store.snapshot().version()).isEqualTo(known.size() - 1);
                log.remove(log.size() - 1);
                return false;
            }
            if (!overlaps && random.nextInt(4) == 0) {
                GridCheck.checkMoment(tx.present(), tx.present().version(), after, edit.from);
            }
            long version;
            try {
                version = tx.commit();
            } catch (ConflictException e) {
                assertThat(overlaps).as(e.getMessage()).isTrue();
                log.remove(log.size() - 1);
                return false;
            }
            if (version > 0) {
                assertThat(edit.touched()).noneMatch(touchedByOthers::contains);
                checkFeed(version, present(), after);
                known.add(after);
                if (random.nextInt(ROUNDS > 1 ? 2 : 6) == 0) {
                    check(known.size() - 1);
                }
            }
            return version > 0;
        }

        /** A correction's changes, laid over what was known before, give the elements that are known after it. */
        private void checkFeed(long version, Grid before, Grid after) {
            List<CorrectedChange> changes = store.snapshot().correctedChanges(version);
            if (!RevisionCodec.isCorrection(
                    ((Correctable) store.snapshot()).corrections().journal().of(version))) {
                assertThat(changes).isEmpty();
                return;
            }
            for (Grid.Key key : after.rows.keySet()) {
                for (int time = earliest; time < Grid.END; time++) {
                    Map<String, Object> values =
                            before.at(key, time) == null ? null : new TreeMap<>(before.at(key, time).values);
                    for (CorrectedChange change : changes) {
                        if (new Grid.Key(change.kind(), (Long) change.id()).equals(key)
                                && change.from() <= time
                                && (change.to() == null || time < change.to())) {
                            values = changed(values, change);
                        }
                    }
                    assertThat(values)
                            .as("%s at %d, after %s", key, time, changes)
                            .isEqualTo(after.at(key, time) == null ? null : after.at(key, time).values);
                }
            }
        }

        private static Map<String, Object> changed(Map<String, Object> values, CorrectedChange change) {
            if (change.before() == null || change.after() == null) {
                return change.after();
            }
            for (String name : Edit.KEYS) {
                if (!Objects.equals(change.before().get(name), change.after().get(name))) {
                    values.compute(name, (unused, old) -> change.after().get(name));
                }
            }
            return values;
        }

        private void maintain() {
            int pick = random.nextInt(40);
            if (pick < 2) {
                store.checkpoint();
            } else if (pick < 4 && options.directory() != null) {
                store.close();
                store = Store.open(options);
            } else if (pick == 4 && last() > earliest) {
                // An edit needs room after the horizon.
                purge(Math.min(Grid.END - 2, random.nextInt(earliest + 1, last() + 1)));
            } else if (pick == 5 && random.nextBoolean()) {
                erase(
                        random.nextBoolean()
                                ? Grid.vertex(random.nextInt(vertices))
                                : new Grid.Key(ElementKind.EDGE, random.nextInt(edges)));
            }
        }

        private void purge(int before) {
            log.add("purge before " + before);
            Map<Object, List<Long>> starts = startsAt(before);
            if (store.purge(before).time() == before) {
                earliest = before;
                present().horizon = before;
            }
            assertThat(startsAt(before)).isEqualTo(starts);
            check(known.size() - 1);
        }

        /** When each element that has values at a time was created and last changed, and which commit recorded that. */
        private Map<Object, List<Long>> startsAt(int time) {
            Snapshot history = store.snapshot().byTime();
            long at = history.versionAt(time);
            Map<Object, List<Long>> starts = new HashMap<>();
            present().rows.forEach((key, cells) -> {
                Elements elements = history.elements(key.kind());
                int handle = elements.find(key.id(), at);
                if (cells[time] != null && !cells[time].values.isEmpty()) {
                    starts.put(
                            key,
                            List.of(
                                    history.timeOf(elements.created(handle)),
                                    history.timeOf(elements.start(handle, at)),
                                    elements.startedBy(handle, at)));
                }
            });
            return starts;
        }

        private void erase(Grid.Key key) {
            log.add("erase " + key);
            List<Object> id = List.of(key.id());
            boolean isVertex = key.kind() == ElementKind.VERTEX;
            if (store.snapshot()
                    .byTime()
                    .elements(key.kind())
                    .versions(key.id(), 0, Versions.OPEN)
                    .next()) {
                store.erase(isVertex ? id : List.of(), isVertex ? List.of() : id);
                known.forEach(grid -> grid.erase(key));
                check(known.size() - 1);
            }
        }

        private void check(int version) {
            log.add("reading as known at " + version);
            GridCheck.check(store.snapshot().upTo(version), known.get(version), earliest, random);
            log.remove(log.size() - 1);
        }

        private Grid present() {
            return known.get(known.size() - 1);
        }

        private int last() {
            Snapshot now = store.snapshot();
            return now.version() == 0 ? -1 : (int) now.timeOf(now.version());
        }
    }
}
