package io.tva.io.history;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.io.history.PendingEnds.Element;
import io.tva.io.history.PendingEnds.End;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.scratch.ReadAhead;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes events into a batch, with one commit for each time at which something starts, changes or ends. A time before
 * the store's last commit makes a correction, or several.
 */
public final class HistoryWriter {
    public static final String VERTEX_LABEL = "vertex";
    public static final String EDGE_LABEL = "edge";

    private static final int COMMITS_BETWEEN_SNAPSHOTS = 256;

    /**
     * How to write.
     *
     * @param timeOfImport the time of the events that have none of their own
     * @param skipsKnown whether rows that the store has are left out; null to do so only if the first row is late
     * @param mayCorrect false if no correction may be made
     * @param hasUniqueKeys whether an index may refuse any commit
     * @param warnsOfGaps whether ends may be inclusive, for all that the user has said
     */
    public record Rules(
            long timeOfImport,
            @Nullable Boolean skipsKnown,
            boolean mayCorrect,
            boolean hasUniqueKeys,
            boolean warnsOfGaps) {}

    /**
     * An event with its endpoints' handles from a recent snapshot. They may be out of date, or {@link Elements#NONE}.
     */
    private record Prepared(Event event, int from, int to) {}

    private final Batch batch;
    private final Rules rules;
    private final Tally tally;
    private final BadRows badRows;
    private final Progress progress;
    private final StoredHistory past;
    private final KnownRows known;
    private final RowWriter rows;
    private final Gaps gaps;
    private final LateRows late;
    private final PendingEnds ends = new PendingEnds();
    /** The rows of the current time that were reported as bad, so that a second attempt leaves them out. */
    private final Set<Event> reported = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The snapshot in which the read-ahead thread looks up endpoints. */
    private volatile Snapshot recent;

    public HistoryWriter(Batch batch, Rules rules, Tally tally, BadRows badRows, Progress progress) {
        this.batch = batch;
        this.rules = rules;
        this.tally = tally;
        this.badRows = badRows;
        this.progress = progress;
        this.recent = batch.snapshot();
        this.past = new StoredHistory(batch.snapshot());
        this.known = new KnownRows(batch, past, rules.timeOfImport(), rules.skipsKnown());
        this.rows = new RowWriter(past, tally, rules.timeOfImport());
        this.gaps = new Gaps(past, tally);
        this.late = new LateRows(batch, past, tally, gaps);
    }

    /**
     * Writes them all, and leaves committing the batch to the caller.
     *
     * @param highestEdgeId keeps an edge that has no id from being given one that a later event will name
     */
    public void write(Events events, long count, long highestEdgeId, Consumer<String> warnings) throws IOException {
        batch.begin().reserveIdsUpTo(ElementKind.EDGE, highestEdgeId);
        progress.begin("Loading", count);
        try (ReadAhead<Prepared> ahead = new ReadAhead<>(
                () -> prepare(events.next()), next -> next.event().weight())) {
            write(ahead);
        }
        known.warn(warnings);
        if (rules.warnsOfGaps()) {
            gaps.warn(warnings);
        }
    }

    // Id lookups are slow because they miss the CPU cache, so they are done on the read-ahead thread, which is less
    // busy.
    private @Nullable Prepared prepare(@Nullable Event event) {
        if (event == null) {
            return null;
        }
        Snapshot snapshot = recent;
        return new Prepared(event, handle(event.from(), snapshot), handle(event.to(), snapshot));
    }

    private static int handle(@Nullable Object vertex, Snapshot snapshot) {
        return vertex == null ? Elements.NONE : snapshot.vertices().find(vertex, snapshot.version());
    }

    private void write(ReadAhead<Prepared> events) throws IOException {
        Prepared next = events.next();
        for (long commits = 1; next != null || !ends.isEmpty(); commits++) {
            long time = Math.min(next == null ? Event.OPEN : next.event().time(), ends.nextTime());
            // A row that lasts no time is dropped in a second round at its time, or it would leave no trace.
            boolean onlyEnds = next == null || next.event().time() != time;
            List<Event> held = time <= past.lastCommit() || rules.hasUniqueKeys() ? new ArrayList<>() : null;
            Transaction transaction = held == null ? begin(time, Transaction.UNTIL_NEXT_WRITE) : null;
            for (; next != null && next.event().time() == time; next = events.next()) {
                if (known.leavesOut(next.event())) {
                    tally.known++;
                } else if (transaction != null) {
                    apply(next.event(), next.from(), next.to(), transaction);
                } else if (held != null) {
                    held.add(next.event());
                }
                progress.advance(1);
            }
            if (transaction != null) {
                // Ends follow the events, because a row that starts at an element's end continues that element.
                drop(ends.take(time, onlyEnds), transaction);
                tally.countCommit(transaction.commit());
            } else if (held != null) {
                writeRefusable(time, held, onlyEnds);
            }
            if (commits % COMMITS_BETWEEN_SNAPSHOTS == 0) {
                recent = batch.snapshot();
            }
        }
    }

    private Transaction begin(long from, long to) {
        Transaction transaction = batch.begin();
        transaction.effective(from, to);
        return transaction;
    }

    /** Writes the rows and ends of a time at which the store's history or its unique keys may stand in the way. */
    private void writeRefusable(long time, List<Event> events, boolean onlyEnds) {
        reported.clear();
        if (time >= past.lastCommit()) {
            if (time == past.lastCommit() && rules.mayCorrect()) {
                events.forEach(event -> orReport(event, () -> late.continueEndedLife(event)));
            }
            if (attempt(time, Transaction.UNTIL_NEXT_WRITE, events, onlyEnds) == null) {
                return;
            }
            // An element that ends gives up its unique keys, so the ends go before the rows that do not call them off.
            Map<Boolean, List<Event>> byContinuing = events.stream()
                    .collect(
                            Collectors.partitioningBy(event -> event.id() != null && ends.isDue(element(event), time)));
            writeOrReport(time, Transaction.UNTIL_NEXT_WRITE, byContinuing.getOrDefault(true, List.of()));
            writeEnds(time, onlyEnds);
            writeOrReport(time, Transaction.UNTIL_NEXT_WRITE, byContinuing.getOrDefault(false, List.of()));
            return;
        }
        events.forEach(event -> orReport(event, () -> late.continueEndedLife(event)));
        int start = 0;
        for (int i = 0; i < events.size(); i++) {
            if (late.standsApart(events.get(i))) {
                writeOrReport(time, Transaction.UNTIL_NEXT_WRITE, events.subList(start, i));
                writeOrReport(time, events.get(i).end(), events.subList(i, i + 1));
                start = i + 1;
            }
        }
        writeOrReport(time, Transaction.UNTIL_NEXT_WRITE, events.subList(start, events.size()));
        events.forEach(event -> orReport(event, () -> late.outlastStoredEnd(event)));
        writeEnds(time, onlyEnds);
    }

    private void orReport(Event event, Runnable correction) {
        try {
            if (!reported.contains(event)) {
                correction.run();
            }
        } catch (CorrectionRefusedException | DuplicateKeyException e) {
            report(event, reason(e));
        }
    }

    /** Commits the rows together if the store takes them, and otherwise halves them until the rows at fault are found. */
    private void writeOrReport(long time, long until, List<Event> events) {
        RuntimeException refusal = events.isEmpty() ? null : attempt(time, until, events, null);
        if (refusal == null) {
            return;
        }
        if (events.size() == 1) {
            report(events.get(0), reason(refusal));
        } else {
            writeOrReport(time, until, events.subList(0, events.size() / 2));
            writeOrReport(time, until, events.subList(events.size() / 2, events.size()));
        }
    }

    /**
     * Commits the rows, or changes nothing and returns why the store refused them.
     *
     * @param momentaryEnds null to leave the ends at this time for later
     */
    private @Nullable RuntimeException attempt(
            long time, long until, List<Event> events, @Nullable Boolean momentaryEnds) {
        Tally before = tally.copy();
        ends.mark();
        Transaction transaction = begin(time, until);
        for (Event event : events) {
            if (!reported.contains(event)) {
                apply(event, Elements.NONE, Elements.NONE, transaction);
            }
        }
        if (momentaryEnds != null) {
            drop(ends.take(time, momentaryEnds), transaction);
        }
        try {
            tally.countCommit(transaction.commit());
            ends.unmark();
            return null;
        } catch (CorrectionRefusedException | DuplicateKeyException | IllegalArgumentException e) {
            tally.resetTo(before);
            ends.rollBack();
            rows.forgetGathered();
            return e;
        }
    }

    static String reason(RuntimeException refusal) {
        return String.valueOf(refusal.getMessage()).replaceFirst("\\. Nothing was stored.*", "");
    }

    private void report(Event event, String problem) {
        badRows.report(event.source().file(), event.line(), problem);
        reported.add(event);
    }

    private void apply(Event event, int from, int to, Transaction transaction) {
        ElementKind kind = event.source().kind();
        int handle = event.id() == null ? Elements.NONE : transaction.find(kind, event.id());
        boolean isNew = handle == Elements.NONE;
        String conflict = isNew
                ? late.standsApart(event) ? null : late.conflictWithLaterLife(event)
                : RowWriter.conflict(event, handle, transaction.present());
        if (conflict != null) {
            report(event, conflict);
            return;
        }
        if (isNew) {
            handle = rows.create(event, from, to, transaction);
        } else {
            tally.countUpdate();
        }
        rows.writeValues(event, handle, isNew, transaction);
        // A new element must not inherit the end of an earlier one with its id.
        if (event.end() != Event.UNSTATED || (isNew && !ends.isEmpty())) {
            schedule(
                    event,
                    new Element(
                            kind, Ids.key(transaction.present().elements(kind).id(handle))),
                    isNew);
        }
        tally.countRow(event.time());
        tally.late += event.time() < past.lastCommit() ? 1 : 0;
    }

    private void schedule(Event event, Element element, boolean isNew) {
        if (isNew && event.id() != null && event.end() != Event.UNSTATED) {
            gaps.starting(element, event);
        }
        boolean hasEnd = event.end() != Event.UNSTATED && event.end() != Event.OPEN;
        long nextRow = hasEnd ? late.nextRow(event) : Event.OPEN;
        if (!hasEnd || event.end() >= nextRow) {
            ends.callOff(element);
            return;
        }
        gaps.endingBefore(event, nextRow);
        ends.announce(new End(
                event.end(),
                element,
                event.time(),
                event.id() != null,
                nextRow,
                late.meetsStored(event),
                event.source(),
                event.line()));
    }

    private static Element element(Event event) {
        return new Element(event.source().kind(), Ids.key(requireNonNull(event.id())));
    }

    /** An end that the store has history after takes the element out of a period, and is a correction of its own. */
    private void writeEnds(long time, boolean momentary) {
        Map<Long, List<End>> byPeriod = new TreeMap<>();
        List<End> plain = new ArrayList<>();
        for (End end : ends.take(time, momentary)) {
            if (end.meetsStored()) {
                late.refuseIfEdgesFollow(end);
            }
            if (end.meetsStored() && end.since() == time && time + 1 < end.until()) {
                // A period from the row's own time would take the row with it.
                late.cutFrom(time + 1, end);
                plain.add(end);
            } else if (end.meetsStored()) {
                byPeriod.computeIfAbsent(end.until(), until -> new ArrayList<>())
                        .add(end);
            } else {
                plain.add(end);
            }
        }
        commitEnds(plain, time, Transaction.UNTIL_NEXT_WRITE);
        byPeriod.forEach((until, group) -> commitEnds(group, time, until == Event.OPEN ? Transaction.FOR_GOOD : until));
    }

    private void commitEnds(List<End> group, long time, long until) {
        if (group.isEmpty()) {
            return;
        }
        Transaction transaction = begin(time, until);
        drop(group, transaction);
        try {
            tally.countCommit(transaction.commit());
        } catch (CorrectionRefusedException | DuplicateKeyException e) {
            if (group.size() == 1) {
                throw Refusal.at(
                        group.get(0).source().file(), group.get(0).line(), reason(e) + ". Nothing was imported.", e);
            }
            group.forEach(end -> commitEnds(List.of(end), time, until));
        }
    }

    private void drop(List<End> due, Transaction transaction) {
        for (int i = 0; i < due.size(); i++) {
            End end = due.get(i);
            int handle = transaction.find(end.element().kind(), end.element().id());
            if (handle != Elements.NONE) {
                if (end.hasOwnId()) {
                    gaps.ending(end.element(), handle, end.time(), transaction.present());
                }
                transaction.drop(end.element().kind(), handle);
            }
            tally.countEnd();
            tally.lastTime = end.time();
        }
    }
}
