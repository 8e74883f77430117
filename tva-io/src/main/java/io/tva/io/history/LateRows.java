package io.tva.io.history;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.io.history.PendingEnds.End;
import io.tva.io.history.StoredHistory.Life;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * Fits a row that has an id into the history that the store has of that id, as if all its rows had come in order. A row
 * holds until its own end or the id's next row, whichever comes first, and decides that the element is absent between
 * the two.
 */
final class LateRows {
    private final Batch batch;
    private final StoredHistory past;
    private final Tally tally;
    private final Gaps gaps;

    LateRows(Batch batch, StoredHistory past, Tally tally, Gaps gaps) {
        this.batch = batch;
        this.past = past;
        this.tally = tally;
        this.gaps = gaps;
    }

    /** The time of the stored row that follows, or {@link Event#OPEN}. */
    long nextRow(Event row) {
        if (row.id() == null || row.time() >= past.lastCommit()) {
            return Event.OPEN;
        }
        long next = batch.nextWrite(row.source().kind(), row.id(), row.time());
        // A life with no properties has no writes, but starts all the same.
        for (Life life : past.lives(row.source().kind(), row.id(), row.time())) {
            if (life.start() > row.time() && life.start() >= row.end()) {
                return Math.min(next, life.start());
            }
        }
        return next;
    }

    /** Whether the store has the row's element at or after the row's end. */
    boolean meetsStored(Event row) {
        return row.id() != null
                && row.end() < past.lastCommit()
                && past.lives(row.source().kind(), row.id(), row.end()).stream()
                        .anyMatch(life -> life.end() > row.end());
    }

    /** Why a row cannot create its element: the id's next life, which it would join, has another label or other ends. */
    @Nullable
    String conflictWithLaterLife(Event row) {
        Life next = nextLife(row);
        return next == null ? null : RowWriter.conflict(row, next.handle(), past.byTime());
    }

    /** Whether a row is a whole life of its id, of another shape than the next, and so is written for its period only. */
    boolean standsApart(Event row) {
        if (row.end() == Event.UNSTATED || row.end() == row.time() || conflictWithLaterLife(row) == null) {
            return false;
        }
        return row.end() <= requireNonNull(nextLife(row)).start();
    }

    private @Nullable Life nextLife(Event row) {
        if (row.id() == null || row.time() >= past.lastCommit()) {
            return null;
        }
        return past.lives(row.source().kind(), row.id(), row.time()).stream()
                .filter(life -> life.end() > row.time())
                .findFirst()
                .filter(life -> life.start() > row.time())
                .orElse(null);
    }

    /** Before a row is written: if it starts exactly at a stored end, that life goes on instead. */
    void continueEndedLife(Event row) {
        if (row.id() == null) {
            return;
        }
        ElementKind kind = row.source().kind();
        Life ended = null;
        for (Life life : past.lives(kind, row.id(), row.time())) {
            ended = life.start() <= row.time() ? life : ended;
        }
        if (ended == null
                || ended.end() != row.time()
                || ended.start() == ended.end()
                || row.time() <= past.byTime().horizon().time()
                || RowWriter.conflict(row, ended.handle(), past.byTime()) != null) {
            return;
        }
        if (keep(row, row.time() - 1) && kind == ElementKind.VERTEX) {
            tally.edgesLeftEnded += gaps.edgesEndedWith(ended);
        }
    }

    /** After a row is written: calls off a stored end that comes before the row's own. */
    void outlastStoredEnd(Event row) {
        if (row.id() == null || row.end() == Event.UNSTATED || row.time() >= past.lastCommit()) {
            return;
        }
        ElementKind kind = row.source().kind();
        for (Life life : past.lives(kind, row.id(), row.time())) {
            if (life.end() > row.time() && life.end() < row.end() && life.end() < nextRow(row)) {
                if (keep(row, row.time()) && kind == ElementKind.VERTEX) {
                    tally.edgesLeftEnded += gaps.edgesEndedWith(life);
                }
                return;
            }
        }
    }

    private boolean keep(Event row, long from) {
        long until = nextRow(row);
        Transaction transaction = batch.begin();
        transaction.effective(from, until == Event.OPEN ? Transaction.FOR_GOOD : until);
        int handle = transaction.find(row.source().kind(), requireNonNull(row.id()));
        if (handle == Elements.NONE) {
            return false;
        }
        transaction.keep(row.source().kind(), handle);
        long version = transaction.commit();
        tally.countCommit(version);
        return version != 0;
    }

    /** Takes an element out of the period from a time to the row that follows its end. */
    void cutFrom(long time, End end) {
        Transaction transaction = batch.begin();
        transaction.effective(time, end.until() == Event.OPEN ? Transaction.FOR_GOOD : end.until());
        int handle = transaction.find(end.element().kind(), end.element().id());
        if (handle != Elements.NONE) {
            transaction.drop(end.element().kind(), handle);
            tally.countCommit(transaction.commit());
        }
    }

    /** An edge that starts while its vertex is absent contradicts the row, and dropping it would lose it in silence. */
    void refuseIfEdgesFollow(End end) {
        if (end.element().kind() != ElementKind.VERTEX) {
            return;
        }
        for (Life vertex : past.lives(ElementKind.VERTEX, end.element().id(), end.time())) {
            if (vertex.start() >= end.until()) {
                return;
            }
            for (Life edge : past.edges(vertex, end.time(), end.until())) {
                if (edge.start() >= end.time() && edge.start() < end.until()) {
                    throw Refusal.at(
                            end.source().file(),
                            end.line(),
                            "vertex " + Words.quote(end.element().id()) + " ends at " + Micros.format(end.time())
                                    + ", but the store has its edge "
                                    + Words.quote(past.byTime().edges().id(edge.handle()))
                                    + " from " + Micros.format(edge.start())
                                    + "; correct one of them, or import the vertex's later rows with this one."
                                    + " Nothing was imported.",
                            null);
                }
            }
        }
    }
}
