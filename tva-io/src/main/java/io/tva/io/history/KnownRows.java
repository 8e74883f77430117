package io.tva.io.history;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.engine.value.Ids;
import io.tva.io.history.PendingEnds.Element;
import io.tva.io.history.StoredHistory.Life;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the rows that a store had before the import. It is asked about each row once, in order of time. A row with
 * no time of its own is known if the store has it now.
 */
final class KnownRows {
    private final Batch batch;
    private final StoredHistory past;
    private final Snapshot byTime;
    private final long timeOfImport;
    private @Nullable Boolean skips;
    private final boolean wasAsked;
    private final boolean loadsAll;

    /** The time that the three collections below are about. */
    private long time = Long.MIN_VALUE;
    /** The stored edges that no row has matched yet. Each matches one row, so that repeats are counted. */
    private final Map<EdgeContent, List<Life>> unmatched = new HashMap<>();

    private final Set<List<Object>> pairsLookedUp = new HashSet<>();
    private final Set<Element> written = new HashSet<>();
    private boolean hasListedCreations;

    private long seen;
    private long skippedUnasked;
    private long loadedAgain;
    private long withOtherEnd;
    private String firstLoadedAgain = "";

    /** @param skips whether known rows are left out; null to leave them out if the first row is late */
    KnownRows(Batch batch, StoredHistory past, long timeOfImport, @Nullable Boolean skips) {
        this.batch = batch;
        this.past = past;
        this.byTime = past.byTime();
        this.timeOfImport = timeOfImport;
        this.skips = skips;
        this.wasAsked = skips != null;
        this.loadsAll = Boolean.FALSE.equals(skips) || past.lastCommit() == Long.MIN_VALUE;
    }

    boolean leavesOut(Event row) {
        if (loadsAll) {
            return false;
        }
        seen++;
        if (skips == null) {
            skips = row.time() < past.lastCommit();
        }
        boolean timeless = row.time() == timeOfImport;
        // Loading an element's present state again is the usual way to update it, and needs no warning.
        if (timeless ? row.id() != null && !skips : row.time() > past.lastCommit()) {
            return false;
        }
        if (row.time() != time) {
            time = row.time();
            unmatched.clear();
            pairsLookedUp.clear();
            written.clear();
            hasListedCreations = false;
        }
        boolean known = row.id() == null ? matchEdge(row, timeless) : matchVersion(row, row.id(), timeless);
        if (known && !skips && loadedAgain++ == 0) {
            firstLoadedAgain = row.place();
        }
        skippedUnasked += known && skips && !wasAsked && row.id() == null ? 1 : 0;
        return known && skips;
    }

    private boolean matchEdge(Event row, boolean timeless) {
        if (row.source().kind() != ElementKind.EDGE) {
            return false;
        }
        if (timeless) {
            listLivingEdges(requireNonNull(row.from()), requireNonNull(row.to()));
        } else if (!hasListedCreations) {
            hasListedCreations = true;
            ChangeCursor created = byTime.edges().creations(past.versionBefore(time), byTime.versionAt(time));
            while (created.next()) {
                list(created.handle(), created.version());
            }
        }
        List<Life> alike = unmatched.isEmpty() ? List.of() : unmatched.getOrDefault(EdgeContent.of(row), List.of());
        int match = -1;
        for (int i = alike.size() - 1; i >= 0; i--) {
            if (row.end() == Event.UNSTATED || row.end() == alike.get(i).end()) {
                match = i;
                break;
            }
            match = row.end() == Event.OPEN && past.endedWithVertex(alike.get(i)) ? i : match;
        }
        if (match >= 0) {
            alike.remove(match);
        } else if (alike.stream().anyMatch(edge -> edge.end() == Event.OPEN || row.end() == Event.OPEN)) {
            withOtherEnd++;
        }
        return match >= 0;
    }

    private void listLivingEdges(Object from, Object to) {
        long now = byTime.version();
        int out = byTime.vertices().find(from, now);
        int in = byTime.vertices().find(to, now);
        if (out != Elements.NONE && in != Elements.NONE && pairsLookedUp.add(List.of(Ids.key(from), Ids.key(to)))) {
            AdjacencyCursor edges = byTime.adjacency();
            for (edges.openTowards(out, in, Direction.OUT, Names.ANY, now, now + 1); edges.next(); ) {
                list(edges.edge(), now);
            }
        }
    }

    private void list(int edge, long at) {
        unmatched
                .computeIfAbsent(EdgeContent.of(byTime, edge, at), content -> new ArrayList<>(1))
                .add(past.life(ElementKind.EDGE, edge));
    }

    private boolean matchVersion(Event row, Object id, boolean timeless) {
        Element element = new Element(row.source().kind(), Ids.key(id));
        // Once one row has changed an element, the later ones at that time have to follow, or the wrong one would win.
        if (!written.contains(element) && isStored(row, id, timeless)) {
            return true;
        }
        written.add(element);
        return false;
    }

    private boolean isStored(Event row, Object id, boolean timeless) {
        ElementKind kind = row.source().kind();
        Life life = null;
        for (Life candidate : past.lives(kind, id, time)) {
            life = candidate.start() <= time ? candidate : life;
        }
        if (life == null || (life.end() == time && row.end() != time)) {
            return false;
        }
        // A row that merely repeats the state of its time is new all the same: a later correction has to stop at it.
        boolean wasWritten = timeless || life.start() == time || batch.nextWrite(kind, id, time - 1) == time;
        return wasWritten
                && RowWriter.conflict(row, life.handle(), byTime) == null
                && hasEnd(row, id, life)
                && hasValues(row, life.handle(), past.versionOf(kind, life, time));
    }

    private boolean hasEnd(Event row, Object id, Life life) {
        if (row.end() == Event.UNSTATED) {
            return true;
        }
        long nextRow = batch.nextWrite(row.source().kind(), id, time);
        boolean cutShort =
                row.source().kind() == ElementKind.EDGE && life.end() < row.end() && past.endedWithVertex(life);
        return cutShort || (row.end() < nextRow ? life.end() == row.end() : life.end() >= nextRow);
    }

    private boolean hasValues(Event row, int handle, long at) {
        for (int i = 0; i < row.values().size(); i++) {
            Object value = row.values().get(i);
            int key = byTime.names().find(row.source().keys().get(i));
            Object stored = key == Names.UNKNOWN
                    ? null
                    : byTime.elements(row.source().kind()).property(handle, key, at);
            boolean has = value instanceof Several several
                    ? several.areIn(stored)
                    : (value == null && !row.source().nullRemoves()) || EdgeContent.alike(value, stored);
            if (!has) {
                return false;
            }
        }
        return true;
    }

    void warn(Consumer<String> warnings) {
        if (loadedAgain > 0) {
            warnings.accept("loaded " + Words.count(loadedAgain, "row") + " that the store already had, the first from "
                    + firstLoadedAgain
                    + "; --known skip leaves such rows out, and --known load says that they are meant");
        }
        // Files that overlap share many rows. A few are more likely events that really happened twice.
        if (skippedUnasked > 0 && skippedUnasked * 10 < seen) {
            warnings.accept("left out " + Words.count(skippedUnasked, "row") + " with no id that the store already had;"
                    + " --known load keeps such rows as repeats, and --known skip says that they are not");
        }
        if (withOtherEnd > 0) {
            warnings.accept(
                    "added " + Words.count(withOtherEnd, "edge") + " that the store already had with another end;"
                            + " a row can change an edge's end only if edges have an id column");
        }
    }
}
