package io.tva.engine.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.history.CreatedIn;
import io.tva.engine.history.Span;
import io.tva.engine.model.TestClock;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a correction stores, refuses and reports. Times are small numbers of microseconds. */
class CorrectionsTest {
    private static final ElementKind VERTEX = ElementKind.VERTEX;

    private final TestClock clock = new TestClock(1000);
    private final Store store = Store.open(StoreOptions.inMemory().withClock(clock));

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void aLateWriteStopsAtAWriteThatChangedNothing() {
        set(10, 1);
        set(30, 1);
        assertThat(history("al")).containsExactly("10..: 1 by 1");
        set(20, 2);
        assertThat(history("al")).containsExactly("10..20: 1 by 1", "20..30: 2 by 3", "30..: 1 by 2");
        assertThat(store.snapshot().timeOf(3)).isEqualTo(30);
        assertThat(store.snapshot().correctedChanges(3))
                .containsExactly(new CorrectedChange(
                        VERTEX, "al", "person", null, null, Map.of("x", 1), Map.of("x", 2), 20, 30L));
        assertThat(store.snapshot().vertices().changes(0, 3).next()).isFalse();
    }

    @Test
    void aPeriodGivesTheOldValueBackAtItsEnd() {
        set(10, 1);
        set(50, 5);
        during(20, 30, tx -> tx.setProperty(VERTEX, vertex(tx, "al"), "x", 2));
        during(40, 50, tx -> tx.setProperty(VERTEX, vertex(tx, "al"), "x", 4));
        assertThat(history("al"))
                .containsExactly(
                        "10..20: 1 by 1", "20..30: 2 by 3", "30..40: 1 by 3", "40..50: 4 by 4", "50..: 5 by 2");
    }

    @Test
    void aPeriodThatEndsAfterTheLastCommitMovesTheTimeOn() {
        set(10, 1);
        during(20, 30, tx -> tx.setProperty(VERTEX, vertex(tx, "al"), "x", 2));
        assertThat(store.snapshot().timeOf(2)).isEqualTo(30);
        assertThat(history("al")).containsExactly("10..20: 1 by 1", "20..30: 2 by 2", "30..: 1 by 2");
    }

    @Test
    void aStoreWithoutCorrectionsIsItsOwnHistoryByTime() {
        set(10, 1);
        set(30, 1);
        assertThat(store.snapshot().byTime()).isSameAs(store.snapshot());
        set(20, 2);
        Snapshot before = store.snapshot().upTo(2);
        assertThat(before.byTime()).isSameAs(before);
    }

    @Test
    void aRefusedDropNamesTheFirstLaterChangeAndStoresNothing() {
        set(10, 1);
        at(30, tx -> tx.addEdge("e", "pays", vertex(tx, "al"), vertex(tx, "bo")));
        set(40, 1);
        assertThatThrownBy(() -> at(20, tx -> tx.drop(VERTEX, vertex(tx, "al"))))
                .isInstanceOf(CorrectionRefusedException.class)
                .hasMessageContainingAll("vertex al", "edge e was added", "00.000030Z (version 2)", "effective(a, b)");
        assertThatThrownBy(() -> at(35, tx -> tx.drop(VERTEX, vertex(tx, "al"))))
                .hasMessageContainingAll("property 'x' was written", "(version 3)");
        assertThat(store.snapshot().version()).isEqualTo(3);
        during(20, Transaction.FOR_GOOD, tx -> tx.drop(VERTEX, vertex(tx, "al")));
        assertThat(history("al")).containsExactly("10..20: 1 by 1");
        assertThat(store.snapshot()
                        .byTime()
                        .edges()
                        .versions("e", 0, Versions.OPEN)
                        .next())
                .isFalse();
    }

    @Test
    void anIdJoinsItsLaterLifeOnlyAsTheSameElement() {
        at(10, tx -> vertex(tx, "bo"));
        at(30, tx -> tx.addEdge("e", "pays", vertex(tx, "al"), vertex(tx, "bo")));
        assertThatThrownBy(() -> at(20, tx -> tx.addVertex("al", "firm")))
                .hasMessageContainingAll("vertex al", "the label 'person', not 'firm'", "version 2");
        assertThatThrownBy(() -> at(20, tx -> tx.addEdge("e", "pays", vertex(tx, "bo"), vertex(tx, "bo"))))
                .hasMessageContainingAll("edge e", "goes from al to bo");
    }

    @Test
    void aLateLifeMayLastNoTime() {
        set(10, 1);
        set(50, 2);
        at(20, tx -> tx.addEdge("e", "pays", vertex(tx, "al"), vertex(tx, "bo")));
        at(20, tx -> tx.drop(VERTEX, vertex(tx, "bo")));
        Snapshot history = store.snapshot().byTime();
        assertThat(history.edges().find("e", history.versionAt(20))).isEqualTo(Elements.NONE);
        Span span = Span.of(history, 20, 21);
        Snapshot created = new CreatedIn(history, span);
        assertThat(created.edges().scan(Names.ANY, span.upTo(), span.upTo() + 1).count())
                .isEqualTo(1);
        assertThat(created.vertices()
                        .scan(Names.ANY, span.upTo(), span.upTo() + 1)
                        .count())
                .isEqualTo(2);
    }

    @Test
    void aTransactionHasOneTime() {
        set(10, 1);
        Transaction tx = store.begin();
        assertThatThrownBy(() -> tx.effective(5, 5)).hasMessageContaining("does not end after it starts");
        assertThatThrownBy(() -> tx.effective(5, Micros.PER_SECOND * 120)).hasMessageContaining("ahead of the clock");
        assertThatThrownBy(() -> tx.effective(Long.MIN_VALUE + 1, 5)).hasMessageContaining("can reach back to");
        tx.effective(5, 8);
        tx.effective(5, 8);
        assertThatThrownBy(() -> tx.effective(5, 9)).hasMessageContaining("already has the effective time");
        assertThatThrownBy(() -> tx.setCommitTime(20)).hasMessageContaining("not both");
        Transaction written = store.begin();
        vertex(written, "bo");
        assertThatThrownBy(() -> written.effective(5, 8)).hasMessageContaining("writes in the present");
    }

    @Test
    void theTimeOfRecordingFollowsTheClockAndNeverGoesBack() {
        set(10, 1);
        clock.set(2000);
        at(5, tx -> {
            tx.user("ann");
            vertex(tx, "bo");
        });
        clock.set(1500);
        set(20, 2);
        Snapshot stored = store.snapshot();
        assertThat(LongStream.of(1, 2, 3).map(stored::recorded)).containsExactly(1000L, 2000L, 2000L);
        assertThat(LongStream.of(1, 2, 3).mapToObj(stored::user)).containsExactly(null, "ann", null);
        assertThat(LongStream.of(999, 1999, 2000).map(stored::versionKnownAt)).containsExactly(0L, 1L, 3L);
    }

    @Test
    void aBatchFindsTheNextWriteOfAnId() {
        set(10, 1);
        set(30, 1);
        at(40, tx -> tx.drop(VERTEX, vertex(tx, "al")));
        at(50, tx -> tx.removeProperty(VERTEX, vertex(tx, "al"), "y"));
        try (Batch batch = store.beginBatch()) {
            assertThat(LongStream.of(0, 10, 30, 50).map(time -> batch.nextWrite(VERTEX, "al", time)))
                    .containsExactly(10L, 30L, 50L, Long.MAX_VALUE);
        }
    }

    /** Each correction moves one unit of an old balance, and adds an edge for it, so every reader can check the whole. */
    @Test
    void readersSeeEachCorrectionWholeWhileWritersRace() throws Exception {
        int accounts = 6;
        at(0, tx -> IntStream.range(0, accounts).forEach(id -> tx.setProperty(VERTEX, vertex(tx, id), "x", 0)));
        at(900, tx -> vertex(tx, "later"));
        ExecutorService threads = Executors.newFixedThreadPool(3);
        List<Future<?>> writers = new ArrayList<>();
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            writers.add(threads.submit(() -> {
                for (int done = 0; done < 300; ) {
                    done += transfer(random.nextInt(accounts), random.nextInt(accounts)) ? 1 : 0;
                }
            }));
        }
        threads.shutdown();
        do {
            checkBalances(store.snapshot(), accounts);
        } while (!threads.isTerminated());
        for (Future<?> writer : writers) {
            writer.get();
        }
        assertThat(store.snapshot().version()).isEqualTo(902);
        checkBalances(store.snapshot().upTo(500), accounts);
    }

    private boolean transfer(int from, int to) {
        try {
            at(100, tx -> {
                tx.addEdge(null, "pays", vertex(tx, from), vertex(tx, to));
                for (int[] change : new int[][] {{from, -1}, {to, 1}}) {
                    int account = vertex(tx, change[0]);
                    Object old = new Moment(tx.present(), tx.present().version())
                            .properties(VERTEX, account)
                            .get("x");
                    tx.setProperty(VERTEX, account, "x", (Integer) old + change[1]);
                }
            });
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    private static void checkBalances(Snapshot stored, int accounts) {
        Snapshot history = stored.byTime();
        long at = history.versionAt(500);
        AdjacencyCursor edges = history.adjacency();
        for (int id = 0; id < accounts; id++) {
            int account = history.vertices().find(id, at);
            edges.open(account, Direction.IN, Names.ANY, at, at + 1);
            long received = edges.count();
            edges.open(account, Direction.OUT, Names.ANY, at, at + 1);
            assertThat(history.vertices().property(account, history.names().find("x"), at))
                    .isEqualTo((int) (received - edges.count()));
        }
        assertThat(history.edges().scan(Names.ANY, at, at + 1).count()).isEqualTo(stored.version() - 2);
    }

    private void set(long time, int value) {
        at(time, tx -> tx.setProperty(VERTEX, vertex(tx, "al"), "x", value));
    }

    private void at(long time, Consumer<Transaction> writes) {
        during(time, Transaction.UNTIL_NEXT_WRITE, writes);
    }

    private void during(long from, long to, Consumer<Transaction> writes) {
        Transaction tx = store.begin();
        tx.effective(from, to);
        writes.accept(tx);
        tx.commit();
    }

    private static int vertex(Transaction tx, Object id) {
        int found = tx.find(VERTEX, id);
        return found != Elements.NONE ? found : tx.addVertex(id, "person");
    }

    private List<String> history(Object id) {
        Snapshot history = store.snapshot().byTime();
        List<String> versions = new ArrayList<>();
        for (ElementCursor version = history.vertices().versions(id, 0, Versions.OPEN); version.next(); ) {
            versions.add(history.timeOf(version.start()) + ".."
                    + (version.end() == Versions.OPEN ? "" : history.timeOf(version.end())) + ": "
                    + version.property(history.names().find("x")) + " by "
                    + history.vertices().startedBy(version.handle(), version.start()));
        }
        return versions;
    }
}
